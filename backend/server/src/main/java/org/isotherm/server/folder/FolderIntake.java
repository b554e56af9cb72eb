package org.isotherm.server.folder;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.formats.Preview;
import org.isotherm.formats.TooLargeException;
import org.isotherm.server.dataset.AppendOptions;
import org.isotherm.server.dataset.Appended;
import org.isotherm.server.dataset.Appender;
import org.isotherm.server.dataset.Arrival;
import org.isotherm.server.intake.Body;
import org.isotherm.server.intake.IncomingRows;
import org.isotherm.server.intake.Upload;
import org.isotherm.server.intake.Uploads;
import org.isotherm.server.web.ApiException;
import org.springframework.stereotype.Component;

/** Hands a folder's bytes to the one {@link Appender}. As with a monitor's observations, new rows are not audited. */
@Component
class FolderIntake {
    private static final Set<Integer> FAULTS_OF_THE_FILE = Set.of(400, 409, 413, 422);

    private final Appender appender;
    private final Uploads uploads;

    FolderIntake(Appender appender, Uploads uploads) {
        this.appender = appender;
        this.uploads = uploads;
    }

    /** How the first lines of a file would be read. */
    Preview preview(Folder folder, byte[] lines) throws IOException {
        var body = new Body(new ByteArrayInputStream(lines), lines.length, null, null, folder.caller());
        try (Upload upload = uploads.receive(body)) {
            AppendOptions options = folder.appendOptions(Map.of());
            return appender.preview(folder.caller().scope(), folder.dataset(), upload, uploads.limits(), options);
        }
    }

    /** @param found the read options that the file's start has shown */
    IncomingRows receive(
            Folder folder, ListedFile file, InputStream content, long length, Map<String, List<String>> found)
            throws IOException {
        var body = new Body(content, length, null, file.name(), folder.caller());
        return appender.receive(folder.caller().scope(), folder.dataset(), body, folder.appendOptions(found));
    }

    /** @param alongside runs in the transaction of the rows */
    void append(Folder folder, IncomingRows rows, Consumer<Appended> alongside) throws IOException {
        var arrival = new Arrival(rows, rows.inTimeOrder(), folder.appendOptions(Map.of()), folder.caller(), false);
        appender.append(folder.caller().scope(), folder.dataset(), arrival, () -> 0, alongside);
    }

    /** Whether trying the same bytes again would be useless. */
    static boolean isFaultOfFile(RuntimeException failure) {
        return failure instanceof UnusableInputException
                || failure instanceof TooLargeException
                || (failure instanceof ApiException refusal
                        && FAULTS_OF_THE_FILE.contains(refusal.getStatusCode().value()));
    }

    /** A refusal's words, with the advice that suits a folder in place of that for a request. */
    static String explain(RuntimeException refusal) {
        return String.valueOf(refusal.getMessage())
                .replaceFirst(
                        "Send it again with conflict=.*", "The folder can be set to keep or replace stored values.");
    }

    /** Whether the rows are sound, and validFrom or validTo takes none of them. */
    static boolean leavesOutAll(RuntimeException failure) {
        return String.valueOf(failure.getMessage()).startsWith("No row lies in the period");
    }
}
