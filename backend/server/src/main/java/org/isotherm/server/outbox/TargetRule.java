package org.isotherm.server.outbox;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import org.apache.hc.client5.http.DnsResolver;
import org.isotherm.server.database.SetupException;
import org.isotherm.server.web.ApiException;
import org.springframework.security.web.util.matcher.IpAddressMatcher;

/**
 * Keeps messages away from the server's own networks. It is the HTTP client's resolver, so the addresses that it checks
 * are the ones connected to, even if a name changes its answer from one look-up to the next.
 */
public final class TargetRule implements DnsResolver {
    private static final String SETTING = "ISOTHERM_WEBHOOKS_ALLOWEDNETWORKS";
    private static final int LONGEST_URL = 2000;

    private static final List<IpAddressMatcher> NOT_PUBLIC = networks(List.of(
            "0.0.0.0/8", // this host
            "10.0.0.0/8",
            "100.64.0.0/10", // behind a provider's address translation
            "127.0.0.0/8",
            "169.254.0.0/16",
            "172.16.0.0/12",
            "192.0.0.0/24", // protocol assignments
            "192.168.0.0/16",
            "198.18.0.0/15", // benchmarking
            "224.0.0.0/3", // multicast, reserved and broadcast
            "2001::/32", // Teredo and 6to4, which tunnel to any IPv4 address
            "2002::/16"));
    private static final IpAddressMatcher GLOBAL_IPV6 = new IpAddressMatcher("2000::/3");
    private static final IpAddressMatcher TRANSLATED_IPV4 = new IpAddressMatcher("64:ff9b::/96");

    private final Lookup lookup;
    private final List<IpAddressMatcher> allowed;

    /** Finds a host's addresses. */
    interface Lookup {
        InetAddress[] addresses(String host) throws UnknownHostException;
    }

    /** A host with an address that the rule forbids. */
    static final class RefusedException extends UnknownHostException {
        private static final long serialVersionUID = 1L;

        RefusedException(String host, InetAddress address) {
            super("The host " + host + " has the address " + address.getHostAddress() + ", which is loopback, private,"
                    + " link-local or reserved. To allow it, add it to " + SETTING + ".");
        }
    }

    TargetRule(Lookup lookup, List<String> allowedNetworks) {
        this.lookup = lookup;
        try {
            allowed = networks(allowedNetworks);
        } catch (IllegalArgumentException e) {
            throw new SetupException(
                    SETTING + " must list addresses or ranges such as 10.1.0.0/16, not " + allowedNetworks + ".");
        }
    }

    /** Refuses a URL that could not be sent to. A host that is unknown at present passes: each attempt checks anew. */
    public void check(String url) {
        try {
            resolve(host(url));
        } catch (RefusedException e) {
            throw ApiException.unusable(String.valueOf(e.getMessage()));
        } catch (UnknownHostException e) {
            // The delivery log will show it if it lasts.
        }
    }

    @Override
    public InetAddress[] resolve(String host) throws UnknownHostException {
        InetAddress[] addresses = lookup.addresses(host);
        for (InetAddress address : addresses) {
            if (!permits(address.getAddress())) {
                throw new RefusedException(host, address);
            }
        }
        return addresses;
    }

    @Override
    public String resolveCanonicalHostname(String host) {
        return host;
    }

    public static String host(String url) {
        URI uri;
        try {
            uri = new URI(url);
        } catch (URISyntaxException e) {
            throw ApiException.unusable("'url' is not a URL: " + e.getReason() + ".");
        }
        boolean web = "http".equalsIgnoreCase(uri.getScheme()) || "https".equalsIgnoreCase(uri.getScheme());
        if (!web
                || uri.getHost() == null
                || uri.getPort() == 0
                || uri.getPort() > 65_535
                || url.length() > LONGEST_URL) {
            throw ApiException.unusable("'url' must be an http or https URL with a valid host and port, of at most "
                    + LONGEST_URL + " characters.");
        }
        if (uri.getRawUserInfo() != null) {
            throw ApiException.unusable("'url' must not hold a user name or password.");
        }
        return uri.getHost();
    }

    private boolean permits(byte[] bytes) throws UnknownHostException {
        // Going through the bytes drops an IPv6 scope, and unwraps an IPv4-mapped address.
        InetAddress address = InetAddress.getByAddress(bytes);
        String text = address.getHostAddress();
        if (allowed.stream().anyMatch(network -> network.matches(text))) {
            return true;
        }
        if (TRANSLATED_IPV4.matches(text)) {
            return permits(Arrays.copyOfRange(bytes, 12, 16));
        }
        return (address instanceof Inet4Address || GLOBAL_IPV6.matches(text))
                && NOT_PUBLIC.stream().noneMatch(network -> network.matches(text));
    }

    private static List<IpAddressMatcher> networks(List<String> ranges) {
        return ranges.stream().map(IpAddressMatcher::new).toList();
    }
}
