package org.isotherm.server.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class JarContentsIT {
    @Test
    void theServerHoldsNoSpark() throws IOException {
        try (ZipFile jar = new ZipFile("target/isotherm.jar")) {
            assertThat(jar.stream().map(ZipEntry::getName))
                    .anyMatch(name -> name.startsWith("BOOT-INF/lib/isotherm-core-"))
                    .noneMatch(name -> name.matches("BOOT-INF/lib/(isotherm-spark|spark|scala)-.*|.*/apache/spark/.*"));
        }
    }
}
