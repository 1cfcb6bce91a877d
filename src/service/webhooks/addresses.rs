//! Keeps webhooks away from the server's own network.

use std::net::{IpAddr, Ipv4Addr, SocketAddr};

use reqwest::dns::{Addrs, Name, Resolve, Resolving};
use url::{Host, Url};

const NOT_PUBLIC: &str = "it leads to a private or link-local address, which needs the server's --webhook-targets any";

/// Where webhooks may go.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum WebhookTargets {
    /// Public addresses only
    Public,
    /// Also private, loopback and link-local addresses
    Any,
    /// Nowhere: jobs with a webhook are refused
    None,
}

impl WebhookTargets {
    fn allows(self, address: IpAddr) -> bool {
        self == Self::Any || self == Self::Public && is_public(address)
    }

    /// Judges what can be judged without resolving a name.
    pub(super) fn check(self, url: &Url) -> Result<(), &'static str> {
        let address: IpAddr = match url.host() {
            _ if self == Self::None => return Err("this server sends no webhooks"),
            Some(Host::Ipv4(address)) => address.into(),
            Some(Host::Ipv6(address)) => address.into(),
            Some(Host::Domain("localhost")) => Ipv4Addr::LOCALHOST.into(),
            _ => return Ok(()),
        };
        if self.allows(address) { Ok(()) } else { Err(NOT_PUBLIC) }
    }

    fn check_resolved(self, addresses: Vec<SocketAddr>) -> Result<Vec<SocketAddr>, &'static str> {
        if addresses.iter().all(|address| self.allows(address.ip())) { Ok(addresses) } else { Err(NOT_PUBLIC) }
    }
}

/// The connection goes to the very addresses that were checked, so a name cannot change its meaning in between.
impl Resolve for WebhookTargets {
    fn resolve(&self, name: Name) -> Resolving {
        let targets = *self;
        Box::pin(async move {
            let addresses = tokio::net::lookup_host((name.as_str(), 0)).await?.collect();
            Ok(Box::new(targets.check_resolved(addresses)?.into_iter()) as Addrs)
        })
    }
}

/// By IANA's registries of special-purpose addresses.
fn is_public(address: IpAddr) -> bool {
    let embedded = |high: u16, low: u16| is_public(Ipv4Addr::from(u32::from(high) << 16 | u32::from(low)).into());
    match address.to_canonical() {
        IpAddr::V4(v4) => !matches!(
            v4.octets(),
            [0 | 10 | 127 | 224.., ..]
                | [100, 64..=127, ..]
                | [169, 254, ..]
                | [172, 16..=31, ..]
                | [192, 168, ..]
                | [192, 0, 0 | 2, _]
                | [192, 88, 99, _]
                | [198, 18 | 19, ..]
                | [198, 51, 100, _]
                | [203, 0, 113, _]
        ),
        IpAddr::V6(v6) => match v6.segments() {
            // NAT64 and 6to4 carry an IPv4 address.
            [0x64, 0xff9b, 0, 0, 0, 0, high, low] | [0x2002, high, low, ..] => embedded(high, low),
            [0x2001, 0..0x200 | 0xdb8, ..] | [0x3fff, 0..0x1000, ..] => false,
            [first, ..] => first & 0xe000 == 0x2000,
        },
    }
}

/// These only classify. Nothing is resolved or connected to.
#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn special_addresses_are_told_from_public_ones() {
        let special = "0.0.0.0 10.1.2.3 100.64.0.1 127.0.0.1 169.254.0.7 172.16.0.1 172.31.255.255 192.168.1.1 192.0.0.9 \
            198.18.0.1 203.0.113.5 224.0.0.1 255.255.255.255 :: ::1 ::10.0.0.1 ::ffff:10.0.0.1 64:ff9b::a00:1 2002:7f00:1:: \
            2001::1 2001:db8::1 fc00::1 fd00::2 fe80::1 ff02::1";
        let public = "11.0.0.1 100.128.0.1 172.15.255.255 172.32.0.1 192.169.0.1 223.1.1.1 ::ffff:11.0.0.1 64:ff9b::b00:1 2a00::1";
        for (addresses, expected) in [(special, false), (public, true)] {
            for address in addresses.split_whitespace() {
                assert_eq!(is_public(address.parse().unwrap()), expected, "{address}");
            }
        }
    }

    #[test]
    fn every_spelling_of_a_private_address_is_refused_unless_allowed() {
        for host in ["127.1", "2130706433", "0x7f.0.0.1", "0177.0.0.1", "[::ffff:7f00:1]", "LOCALHOST", "name@10.0.0.1"]
        {
            let url = Url::parse(&format!("http://{host}/hook")).unwrap();
            assert_eq!(
                (WebhookTargets::Public.check(&url), WebhookTargets::Any.check(&url)),
                (Err(NOT_PUBLIC), Ok(())),
                "{host}"
            );
        }
        let named = Url::parse("https://receiver.example/hook").unwrap();
        assert!(WebhookTargets::Public.check(&named).is_ok() && WebhookTargets::None.check(&named).is_err());
    }

    #[test]
    fn a_name_is_refused_if_any_of_its_addresses_is_private() {
        let [public, private] = ["11.0.0.1:0", "10.0.0.1:0"].map(|address| address.parse().unwrap());
        assert_eq!(WebhookTargets::Public.check_resolved(vec![public, private]), Err(NOT_PUBLIC));
        assert_eq!(WebhookTargets::Public.check_resolved(vec![public]), Ok(vec![public]));
    }
}
