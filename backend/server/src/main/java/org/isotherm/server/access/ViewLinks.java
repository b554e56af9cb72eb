package org.isotherm.server.access;

import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/** Links into the page, for messages that are written outside any request. */
@Component
public class ViewLinks {
    private final PublicUrl url;
    private final Environment environment;

    ViewLinks(PublicUrl url, Environment environment) {
        this.url = url;
        this.environment = environment;
    }

    /** The page's address, without a final slash. */
    public String origin() {
        int configured = environment.getProperty("server.port", Integer.class, 0);
        return url.orLocal(environment.getProperty("local.server.port", Integer.class, configured));
    }

    /** The link to a view, such as {@code /alarms/1f2e}. */
    public String to(String view) {
        return origin() + "/#" + view;
    }
}
