package org.isotherm.server.account;

import org.isotherm.server.access.PublicUrl;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.web.server.WebServer;
import org.springframework.boot.web.server.context.WebServerApplicationContext;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/**
 * Prints where to go once the server is ready. Until there is an admin, that is the link that creates one: the only
 * secret ever shown.
 */
@Component
class StartMessage {

    private final Links links;
    private final PublicUrl url;

    StartMessage(Links links, PublicUrl url) {
        this.links = links;
        this.url = url;
    }

    @EventListener
    void print(ApplicationReadyEvent ready) {
        WebServer server =
                ready.getApplicationContext() instanceof WebServerApplicationContext web ? web.getWebServer() : null;
        if (server != null) {
            // Not through the logger: no log level may hide the only way in.
            String address = url.orLocal(server.getPort());
            links.setup()
                    .ifPresentOrElse(
                            link -> System.out.printf(
                                    "%nOpen this link to create the first admin. It works once, within a day:%n%n    %s%n%n",
                                    link.url(address)),
                            () -> System.out.printf("%nIsotherm is ready at %s/%n%n", address));
        }
    }
}
