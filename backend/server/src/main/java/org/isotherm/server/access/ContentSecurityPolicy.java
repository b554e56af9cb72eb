package org.isotherm.server.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import org.springframework.boot.autoconfigure.web.WebProperties;
import org.springframework.core.io.Resource;
import org.springframework.core.io.ResourceLoader;
import org.springframework.stereotype.Component;

/**
 * Allows scripts from this server alone. Browsers take an import map only inline, so the page's map is allowed by its
 * hash. Inline styles are allowed, since the page's templates and Swagger UI set them.
 */
@Component
class ContentSecurityPolicy {

    private static final Pattern IMPORT_MAP =
            Pattern.compile("<script\\s+type=\"importmap\"\\s*>(.*?)</script>", Pattern.DOTALL);

    private final String directives;

    ContentSecurityPolicy(WebProperties web, ResourceLoader resources) {
        this.directives = forPage(indexPage(web, resources));
    }

    String directives() {
        return directives;
    }

    static String forPage(String html) {
        // Browsers normalise line ends before they hash.
        Matcher map = IMPORT_MAP.matcher(html.replace("\r\n", "\n"));
        String hash = map.find()
                ? " 'sha256-" + Base64.getEncoder().encodeToString(DigestUtils.sha256(map.group(1))) + "'"
                : "";
        return "default-src 'self'; script-src 'self'" + hash + "; style-src 'self' 'unsafe-inline'; "
                + "img-src 'self' data: blob:; object-src 'none'; base-uri 'none'; form-action 'self'; "
                + "frame-ancestors 'none'";
    }

    private static String indexPage(WebProperties web, ResourceLoader resources) {
        for (String location : web.getResources().getStaticLocations()) {
            Resource page = resources.getResource(location + "index.html");
            if (page.exists()) {
                try {
                    return page.getContentAsString(UTF_8);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        }
        return "";
    }
}
