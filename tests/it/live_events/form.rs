//! The jobs that the new-job form makes, as a browser without scripts sends it.

use serde_json::{Value, json};

use crate::support::*;

const HACKATHON: &str = "Project,Table,Demo link,Track,Team members\n\
    Tide,1,https://example.org/tide,AI,\"Ana, Ben\"\n\
    Moss,2,https://example.org/moss,\"Green, AI\",Cas\n\
    Reed,3,https://example.org/reed,Green,Ana\n\
    Fern,4,https://example.org/fern,,Dee\n";

/// The values of the tags of a page that have all of these words.
fn values(page: &str, words: &[&str]) -> Vec<String> {
    let tags = page.split('<').filter_map(|rest| Some(rest.split_once('>')?.0));
    let value = |tag: &str| Some(tag.split_once(" value=\"")?.1.split_once('"')?.0.to_owned());
    tags.filter(|tag| words.iter().all(|words| tag.contains(words))).filter_map(value).collect()
}

fn ticked(page: &str) -> Vec<String> {
    values(page, &["name=\"show\"", " checked"])
}

struct Form {
    server: Server,
    cookie: String,
}

impl Form {
    async fn new() -> Self {
        let server = Server::new("").await;
        let reply = server.client(None).post_bytes("/login", format!("key={KEY}")).await;
        Self { cookie: reply.header("set-cookie").split(';').next().unwrap().to_owned(), server }
    }

    async fn open(&self, query: &str) -> Reply {
        Reply::to(self.server.client(None).request("GET", &format!("/jobs/new{query}")).header("cookie", &self.cookie))
            .await
    }

    async fn send(&self, fields: &[(&str, &str)]) -> Reply {
        let csrf = values(&self.open("").await.text(), &["name=\"csrf\""]).remove(0);
        let part = |(name, value): &(&str, &str)| {
            format!("--cut\r\nContent-Disposition: form-data; name=\"{name}\"\r\n\r\n{value}\r\n")
        };
        let body = fields.iter().chain(&[("csrf", csrf.as_str())]).map(part).collect::<String>() + "--cut--\r\n";
        let request = self.server.client(None).request("POST", "/jobs/new").header("cookie", &self.cookie);
        Reply::to(request.header("content-type", "multipart/form-data; boundary=cut").body(body)).await
    }

    async fn preview(&self, fields: &[(&str, &str)]) -> String {
        self.send(fields).await.text()
    }

    async fn create(&self, fields: &[(&str, &str)]) -> Value {
        let reply = self.send(&[fields, &[("action", "create")]].concat()).await;
        assert_eq!(reply.status, 303, "{}", reply.text());
        self.server.owner().get(&format!("/v1{}", reply.header("location"))).await.ok()
    }
}

#[tokio::test]
async fn five_each_for_thirty_people_is_five_each_and_one_person_may_use_the_whole_budget() {
    let form = Form::new().await;
    let owner = form.server.owner();
    let entries: String = (0..20).map(|number| format!("{number}\n")).collect();
    let job = form.create(&[("list", &entries), ("panel_size", "30"), ("each", "5")]).await;
    assert_eq!((&job["budget"], owner.lease(&job, "Keen", 150).await.len()), (&json!(150), 5));

    let job = form.create(&[("list", &entries)]).await;
    assert_eq!(job["budget"], owner.lease(&job, "Alone", 1000).await.len());
}

#[tokio::test]
async fn a_roster_comes_from_a_column_and_can_reach_its_budget_without_its_own_work() {
    let form = Form::new().await;
    let job = form.create(&[("list", HACKATHON), ("who", "roster"), ("each", "9")]).await;
    let roster = json!([["Ana", ["Tide", "Reed"]], ["Ben", ["Tide"]], ["Cas", ["Moss"]], ["Dee", ["Fern"]]]);
    assert_eq!(form.server.owner().roster(&job).await, roster);
    let mut given = 0;
    for judge in ["Ana", "Ben", "Cas", "Dee"] {
        given += form.server.owner().lease(&job, judge, 9).await.len();
    }
    assert_eq!((given, &job["budget"], &job["panel_size"], &job["blind"]), (10, &json!(10), &json!(4), &json!(false)));
}

#[tokio::test]
async fn pasted_names_own_the_entries_called_after_them_and_those_are_blind() {
    let form = Form::new().await;
    let fields = [("list", "Ana Silva\nBen\nCas\nDee"), ("who", "roster"), ("names", "ana silva\nBen\nBen\nZoe")];
    let page = form.preview(&fields).await;
    for words in ["found for 2 of 3", "No entry matches <bdi>Zoe</bdi>", "counted once: <bdi>Ben</bdi>"] {
        assert!(page.contains(words), "no {words:?} in {page}");
    }
    assert_eq!(form.create(&fields).await["blind"], true);
    let unticked = [&fields[..], &[("blind_offered", "yes")]].concat();
    assert!(form.preview(&unticked).await.contains("tell judges who made them"));
    assert_eq!(form.create(&unticked).await["blind"], false);
}

#[tokio::test]
async fn a_roster_that_could_judge_nothing_is_refused() {
    let form = Form::new().await;
    let long = "x".repeat(201);
    for (names, words) in [("", "Give the judges"), ("Ana, Ben", "without their own work"), (&long, "up to 200 char")] {
        let reply = form.send(&[("list", "Ana\nBen"), ("who", "roster"), ("names", names), ("action", "create")]).await;
        assert!(reply.status == 422 && reply.text().contains(words), "{}", reply.text());
    }
}

#[tokio::test]
async fn the_choices_for_an_occasion_show_only_when_it_calls_for_them() {
    let form = Form::new().await;
    let offered = |page: String| ["\"who\" open", "keep_one", "category_field"].map(|words| page.contains(words));
    assert_eq!(offered(form.preview(&[("list", "Barolo\nChablis"), ("panel_size", "4")]).await), [false; 3]);
    assert_eq!(offered(form.preview(&[("list", "a\nb"), ("panel_size", "30")]).await), [true, false, false]);
    assert_eq!(offered(form.preview(&[("list", HACKATHON)]).await), [true; 3]);
}

#[tokio::test]
async fn categories_are_shown_before_the_job_starts_and_judges_may_walk() {
    let form = Form::new().await;
    let fields = [("list", HACKATHON), ("category_field", "Track"), ("keep_one", "yes")];
    let page = form.preview(&fields).await;
    for words in
        ["<bdi>AI</bdi> <span class=\"hint\">2<", "<bdi>Green</bdi> <span class=\"hint\">2<", "In no category: 1"]
    {
        assert!(page.contains(words), "no {words:?} in {page}");
    }
    let job = form.create(&fields).await;
    assert_eq!((&job["category_field"], &job["keep_one"]), (&json!("Track"), &json!(true)));
}

#[tokio::test]
async fn a_table_and_a_link_are_ticked_unless_blind_and_the_hosts_own_ticks_stay() {
    let form = Form::new().await;
    let sheet = ("list", HACKATHON);
    let suggested = [sheet, ("show_suggested", "Table"), ("show_suggested", "Demo link"), ("show", "Table")];
    assert_eq!(ticked(&form.preview(&[sheet]).await), ["Table", "Demo link"]);
    let blind = [&suggested[..], &[("show", "Demo link"), ("show", "Track"), ("blind", "yes")]].concat();
    assert_eq!(ticked(&form.preview(&blind).await), ["Track"]);

    let unticked = form.preview(&suggested).await;
    assert_eq!(
        (ticked(&unticked), values(&unticked, &["show_decided"])),
        (vec!["Table".into()], vec!["Demo link".into()])
    );
    let later = [sheet, ("show_suggested", "Table"), ("show", "Table"), ("show_decided", "Demo link")];
    assert_eq!(ticked(&form.preview(&later).await), ["Table"]);

    let by_table = form.preview(&[("list", "Table number,Name\n7,Tide\n8,Moss")]).await;
    assert!(by_table.contains("Table number</dt><dd dir=\"auto\">7<"), "{by_table}");
}

#[tokio::test]
async fn a_job_is_run_again_with_its_settings_and_its_entries_or_new_ones() {
    let form = Form::new().await;
    let owner = form.server.owner();
    let items: Vec<Value> =
        ["a", "b", "c", "d", "e"].map(|id| json!({"id": id, "data": {"Track": "AI", "Table": 1}})).into();
    let judges = json!([{"name": "Ana", "own": ["a", "e"]}, {"name": "Ben"}]);
    let request = json!({"items": items, "title": "May", "question": "Neater?", "picks": 2, "per_judge": 3, "blind": true,
        "panel_size": 2, "judges": judges, "show": ["Track"], "category_field": "Track", "keep_one": true});
    let first = owner.post("/v1/jobs", request).await.ok();
    owner.post(&at(&first, "/withdraw"), json!({"item": "e"})).await.ok();

    let page = form.open(&format!("?again={}", text(&first["id"]))).await.text();
    let typed =
        ["title", "question", "picks", "each"].map(|name| values(&page, &[&format!("name=\"{name}\"")]).remove(0));
    assert_eq!(typed, ["May", "Neater?", "2", "3"]);
    assert_eq!(values(&page, &[" checked"]), ["Track", "few", "better", "roster", "yes", "yes"]);
    assert!(values(&page, &[" selected"]).contains(&"Track".into()));
    assert!(["4 entries", "Ana\nBen\n", "withdrawn (1)"].iter().all(|words| page.contains(words)), "{page}");

    let again = [("again", text(&first["id"])), ("who", "roster"), ("names", "Ana\nBen")];
    let second = form.create(&again).await;
    assert_eq!(
        (&second["n"], form.server.owner().roster(&second).await),
        (&json!(4), json!([["Ana", ["a"]], ["Ben", null]]))
    );
    let third = form.create(&[&again[..], &[("list", "a\nx\ny")]].concat()).await;
    assert_eq!(
        (&third["n"], form.server.owner().roster(&third).await),
        (&json!(3), json!([["Ana", null], ["Ben", null]]))
    );
    assert_eq!(form.open("?again=00000000-0000-0000-0000-000000000000").await.status, 404);
}

#[tokio::test]
async fn a_poll_groups_a_proof_and_a_baseline_are_run_again_as_such() {
    let form = Form::new().await;
    let bins = json!([{"name": "Keep", "count": 1}, {"name": "Drop", "count": 3}]);
    for (request, name, value) in [
        (adaptive(4, json!({"open_poll": true})), "name=\"who\"| checked", "poll"),
        (adaptive(4, json!({"bins": bins})), "name=\"groups\"", "Keep 25%, Drop 75%"),
        (request(4, json!({"error_rate": 0.07})), "name=\"error_percent\"", "7"),
        (adaptive(4, json!({"baseline": "2", "claim": "not_worse"})), "name=\"claim\"| checked", "not_worse"),
    ] {
        let job = form.server.owner().post("/v1/jobs", request).await.ok();
        let page = form.open(&format!("?again={}", text(&job["id"]))).await.text();
        assert_eq!(values(&page, &name.split('|').collect::<Vec<&str>>()), [value]);
        assert!(!page.contains("notice bad"), "{page}");
    }
}

#[tokio::test]
async fn three_chatbots_answers_to_fifty_prompts_are_a_job_with_cases() {
    let form = Form::new().await;
    let bots = ["walrus", "heron", "otter"];
    let answer = |bot: &str, case: u32| format!("The {bot} says at some length that {case} is a fine number");
    let wide = (0..50).map(|case| format!("Why is {case} so?,{}\n", bots.map(|bot| answer(bot, case)).join(",")));
    let long = (0..50).flat_map(|case| bots.map(|bot| format!("Why is {case} so?,{bot},{}\n", answer(bot, case))));
    let wide = format!("prompt,{}\n{}", bots.join(","), wide.collect::<String>());
    for sheet in [wide, format!("prompt,model,answer\n{}", long.collect::<String>())] {
        let page = form.preview(&[("list", &sheet)]).await;
        assert!(page.contains("3 systems on 50 cases"), "{page}");
    }
}
