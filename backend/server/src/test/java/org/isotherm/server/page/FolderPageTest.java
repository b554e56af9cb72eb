package org.isotherm.server.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.isotherm.server.Api;
import org.isotherm.server.folder.Drop;
import org.isotherm.server.process.Waiting;
import org.isotherm.server.structure.Site;
import org.junit.jupiter.api.Test;

/** Tying a folder, and its import log. */
class FolderPageTest extends BrowserTest {
    @Test
    void anAnalystTiesAFolderHearsOfARefusedFileAndSettlesIt() throws IOException {
        String name = Api.unique("pier");
        String structure = Site.emptyStructure(api, name);
        String dataset = Drop.dataset(api, structure);
        Path directory = Files.createDirectory(watched.resolve(name));
        Files.writeString(
                directory.resolve("<b>.dat"), Drop.HEAD + Drop.rows(0, 3).replace("0.25", "7.25"));
        Files.writeString(directory.resolve("notes.txt"), "not for the dataset");
        signIn("analyst");
        page.open("/datasets/" + dataset);
        page.click("More");
        page.click("Watch a folder");
        page.fill("Subfolder", name);
        page.fill("Name pattern", "*.dat");
        page.awaitText("takes 1 file, and leaves out 1 other");
        assertThat(page.table("Matching files").get(0)).startsWith("<b>.dat");
        page.assertAccessible();
        page.click("Start watching");
        page.awaitText("Import log");
        awaitFolder(dataset, "refused", 1);

        page.open("/structures/" + structure);
        page.awaitText("Watched folders that need attention");
        page.click(name + "/*.dat");
        page.awaitText("<b>.dat was refused");
        page.assertAccessibleEverywhere();
        page.click("Settings");
        page.choose("If values conflict", "Keep the stored value");
        page.click("Save");
        awaitFolder(dataset, "refused", 0);
        page.reload();
        assertThat(page.table("Import log").get(0)).startsWith("<b>.dat", "Imported", "2", "0", "1");

        page.click("Pause");
        page.awaitText("Paused");
        page.click("More");
        page.click("Untie");
        page.click("Untie it");
        page.awaitText("3 rows");
        assertThat(api.items("/folders?dataset=" + dataset)).isEmpty();
    }

    private void awaitFolder(String dataset, String field, int count) {
        Waiting.patiently()
                .until(() -> api.items("/folders?dataset=" + dataset)
                                .get(0)
                                .get(field)
                                .asInt()
                        == count);
    }
}
