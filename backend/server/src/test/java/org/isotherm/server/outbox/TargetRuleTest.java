package org.isotherm.server.outbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Iterator;
import java.util.List;
import org.isotherm.server.database.SetupException;
import org.isotherm.server.web.ApiException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rule by itself, over a stubbed resolver. There is no HTTP client here, so nothing is connected to. */
class TargetRuleTest {
    private static final String URL = "https://receiver.test/hook";

    private static TargetRule resolvingTo(List<String> allowed, String... literals) throws UnknownHostException {
        InetAddress[] addresses = new InetAddress[literals.length];
        for (int i = 0; i < literals.length; i++) {
            addresses[i] = InetAddress.getByName(literals[i]);
        }
        return new TargetRule(host -> addresses, allowed);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "127.0.0.1",
                "127.8.9.1",
                "0.0.0.0",
                "10.1.2.3",
                "172.16.0.1",
                "172.31.255.255",
                "192.168.1.1",
                "169.254.7.7",
                "100.64.0.1",
                "224.0.0.9",
                "255.255.255.255",
                "::1",
                "::",
                "fe80::7",
                "fd12::7",
                "ff02::7",
                "::ffff:10.1.2.3",
                "64:ff9b::a01:203",
                "2002:a01:203::1"
            })
    void refusesWhatIsNotPublic(String address) throws Exception {
        TargetRule rule = resolvingTo(List.of(), address);
        assertThatThrownBy(() -> rule.resolve("receiver.test", 443)).isInstanceOf(TargetRule.RefusedException.class);
        assertThatThrownBy(() -> rule.check(URL))
                .isInstanceOf(ApiException.class)
                .hasMessageContaining("ISOTHERM_WEBHOOKS_ALLOWEDNETWORKS");
    }

    @ParameterizedTest
    @ValueSource(strings = {"203.0.113.7", "198.51.100.7", "2001:db8::7", "64:ff9b::cb00:7107"})
    void passesOtherAddresses(String address) throws Exception {
        assertThat(resolvingTo(List.of(), address).resolve("receiver.test"))
                .containsExactly(InetAddress.getByName(address));
    }

    @Test
    void onePrivateAddressAmongPublicOnesIsEnough() throws Exception {
        TargetRule rule = resolvingTo(List.of(), "203.0.113.7", "10.1.2.3");
        assertThatThrownBy(() -> rule.resolve("receiver.test")).hasMessageContaining("10.1.2.3");
    }

    @Test
    void theSettingAllowsOnlyWhatItNames() throws Exception {
        List<String> allowed = List.of("10.1.0.0/16", "fd12::/16");
        assertThat(resolvingTo(allowed, "10.1.2.3", "fd12::7").resolve("receiver.test"))
                .hasSize(2);
        TargetRule other = resolvingTo(allowed, "10.2.2.3");
        assertThatThrownBy(() -> other.resolve("receiver.test")).isInstanceOf(TargetRule.RefusedException.class);
        assertThatThrownBy(() -> resolvingTo(List.of("the office"))).isInstanceOf(SetupException.class);
    }

    @Test
    void aNameThatChangesItsAnswerIsCheckedAgain() throws Exception {
        Iterator<InetAddress> answers = List.of(InetAddress.getByName("203.0.113.7"), InetAddress.getByName("10.1.2.3"))
                .iterator();
        TargetRule rule = new TargetRule(host -> new InetAddress[] {answers.next()}, List.of());
        rule.check(URL);
        assertThatThrownBy(() -> rule.resolve("receiver.test")).isInstanceOf(TargetRule.RefusedException.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "receiver.test",
                "ftp://receiver.test/",
                "http://",
                "http://a b/",
                "http://receiver.test:99999/",
                "http://me:pw@receiver.test/"
            })
    void refusesUnusableUrls(String url) throws Exception {
        TargetRule rule = resolvingTo(List.of(), "203.0.113.7");
        assertThatThrownBy(() -> rule.check(url))
                .isInstanceOf(ApiException.class)
                .hasMessageContaining("'url'");
    }
}
