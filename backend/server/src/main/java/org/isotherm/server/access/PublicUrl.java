package org.isotherm.server.access;

import jakarta.servlet.ServletException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import org.apache.catalina.Context;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.isotherm.server.database.SetupException;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.tomcat.TomcatContextCustomizer;
import org.springframework.stereotype.Component;

/**
 * The address at which users reach the service. Behind a proxy the setting {@code isotherm.public-url} gives it. Tomcat
 * then reports it as every request's own, which makes links, redirects and the cookies' Secure flag right.
 */
@Component
public class PublicUrl implements TomcatContextCustomizer {

    private static final String FORM = "ISOTHERM_PUBLIC_URL must be a scheme, a host and perhaps a port, such as "
            + "https://isotherm.example.org, with no path.";

    private final @Nullable URI configured;
    private final @Nullable InetAddress bound;

    PublicUrl(@Value("${isotherm.public-url:}") String url, @Value("${server.address:}") @Nullable InetAddress bound) {
        this.configured = url.isBlank() ? null : parse(url.strip());
        this.bound = bound;
    }

    /** The address without a final slash, for a link that is made outside any request. */
    public String orLocal(int port) {
        if (configured != null) {
            return configured.toString();
        }
        String host = bound == null || bound.isAnyLocalAddress() ? "localhost" : bound.getHostAddress();
        return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }

    @Override
    public void customize(Context context) {
        if (configured != null) {
            context.getPipeline().addValve(new Addressing(configured));
        }
    }

    private static URI parse(String url) {
        try {
            var origin = new URI(url.endsWith("/") ? url.substring(0, url.length() - 1) : url);
            if (origin.getHost() != null && origin.toString().matches("https?://[^/?#@]+")) {
                return origin;
            }
        } catch (URISyntaxException e) {
            throw new SetupException(FORM, e);
        }
        throw new SetupException(FORM);
    }

    /** A context's valve runs after the one for {@code X-Forwarded} headers, which would reset the port to 443. */
    private static final class Addressing extends ValveBase {
        private final URI origin;

        Addressing(URI origin) {
            super(/* asyncSupported= */ true);
            this.origin = origin;
        }

        @Override
        public void invoke(Request request, Response response) throws IOException, ServletException {
            boolean secure = origin.getScheme().equals("https");
            int usualPort = secure ? 443 : 80;
            request.setSecure(secure);
            request.getCoyoteRequest().scheme().setString(origin.getScheme());
            request.getCoyoteRequest().serverName().setString(origin.getHost());
            request.setServerPort(origin.getPort() < 0 ? usualPort : origin.getPort());
            getNext().invoke(request, response);
        }
    }
}
