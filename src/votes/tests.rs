use super::*;

/// Each vote as "judge:winner>loser", or with "=" for a tie.
fn votes(file: impl AsRef<[u8]>) -> String {
    let read = read(file.as_ref(), &Overrides::default()).unwrap();
    let spelled = |vote: &Vote| {
        let [winner, loser] = [vote.winner, vote.loser].map(|item| &read.ids.names[item as usize]);
        format!("{}:{winner}{}{loser}", read.judges.names[vote.judge as usize], if vote.is_tie { '=' } else { '>' })
    };
    read.votes.iter().map(spelled).collect::<Vec<_>>().join(" ")
}

fn refusal(file: &str) -> String {
    read(file.as_bytes(), &Overrides::default()).err().unwrap().0
}

#[test]
fn votes_are_read_as_people_and_other_tools_save_them() {
    let utf16: Vec<u8> = "\u{feff}judge\twinner\tloser\ttie\r\nAna\tx\ty\r\nBo\ty\t007\tyes\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let files: [&[u8]; 7] = [
        b"judge,winner,loser,tie\nAna,x,y,false\nBo,y,007,true\n",
        b"Tasting of May\n\nLoser ID;Winner ID;Voter;Draw\ny;x;Ana;0\nLoser ID;Winner ID;Voter;Draw\n007;y;Bo;1\n",
        &utf16,
        b"worker,left,right,winner\nAna,y,x,x\nBo,y,007,Tie\nBo,x,007,skip\n",
        b"model_a,model_b,winner,judge\ny,x,model_b,Ana\ny,007,tie (bothbad),Bo\n",
        br#"[{"winner": "x", "loser": "y", "judge": "Ana"}, {"judge": "Bo", "winner": "y", "loser": "007", "tie": true}]"#,
        b"{\"winner\": \"x\", \"loser\": \"y\", \"judge\": \"Ana\"}\n{\"judge\": \"Bo\", \"winner\": \"y\", \"loser\": \"007\", \"tie\": true}\n",
    ];
    for file in files {
        assert_eq!(votes(file), "Ana:x>y Bo:y=007", "{}", String::from_utf8_lossy(file));
    }
}

#[test]
fn what_is_assumed_or_left_out_is_said() {
    let notes = |file: &str| read(file.as_bytes(), &Overrides::default()).unwrap().notes.join("; ");
    assert_eq!(votes("x,y\ny,z\n"), ":x>y :y>z");
    assert!(notes("x,y\ny,z\n").contains("first column is taken for the winner"));
    let said = notes("Title\nleft,right,winner\nx,y,skip\nx,y,left\n");
    assert!(said.contains("left out 1 row above") && said.contains("left out 1 skip"), "{said}");
}

#[test]
fn a_row_that_is_unclear_is_refused_by_its_number() {
    assert!(refusal("winner,loser\nx,y\nx,x\n").starts_with("row 3: a vote needs"));
    assert!(refusal("winner,loser\nx,y\nx,\n").starts_with("row 3: a vote needs"));
    assert!(refusal("winner,loser\nx,y\nz,y\nx,y,z\n").starts_with("row 4: it has 3 cells"));
    assert!(refusal("left,right,winner\nx,y,z\n").contains("neither of the two"));
    assert!(refusal("left,right,winner\nb,a,a\n").contains("both an id and a side"));
    assert!(refusal("winner,loser,tie\nx,y,perhaps\n").contains("true or false"));
    assert!(refusal("name,colour\nx,red\ny,blue\n").contains("winner and loser"));
    assert!(refusal("winner,loser\n").contains("no votes"));
}
