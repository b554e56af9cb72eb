package org.isotherm.spark.command;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.isotherm.core.rows.UnusableInputException;

/** A request or a model: on the driver's disk, unless its name begins with a scheme such as {@code hdfs:}. */
record SmallFile(FileSystem system, Path path) {
    static SmallFile at(String name, Configuration hadoop) throws IOException {
        Path path = new Path(name);
        String scheme = path.toUri().getScheme();
        // The raw one writes no checksum file beside each file.
        FileSystem system = scheme == null || scheme.equals("file")
                ? FileSystem.getLocal(hadoop).getRaw()
                : path.getFileSystem(hadoop);
        return new SmallFile(system, system.makeQualified(path));
    }

    byte[] read() throws IOException {
        try (InputStream in = system.open(path)) {
            return in.readAllBytes();
        } catch (FileNotFoundException e) {
            throw new UnusableInputException("The file " + path + " is missing or cannot be read.", e);
        }
    }

    /** Tries it out, so that a long fit does not end with nowhere to put its model. */
    void requireWritable() throws IOException {
        if (system.exists(path) && system.getFileStatus(path).isDirectory()) {
            throw new UnusableInputException(path + " is a folder. Name a file for the model.");
        }
        Path trial = draft();
        try {
            system.create(trial, false).close();
            system.delete(trial, false);
        } catch (IOException e) {
            throw new UnusableInputException(path + " cannot be written: " + e.getMessage(), e);
        }
    }

    /** Writes beside the file and then renames, so that it is either whole or as it was. */
    void replace(byte[] content) throws IOException {
        Path draft = draft();
        try {
            try (OutputStream out = system.create(draft, false)) {
                out.write(content);
            }
            if (system instanceof RawLocalFileSystem local) {
                Files.move(
                        local.pathToFile(draft).toPath(),
                        local.pathToFile(path).toPath(),
                        StandardCopyOption.ATOMIC_MOVE);
            } else {
                FileContext.getFileContext(path.toUri(), system.getConf())
                        .rename(draft, path, Options.Rename.OVERWRITE);
            }
        } finally {
            system.delete(draft, false);
        }
    }

    private Path draft() {
        return path.suffix("." + UUID.randomUUID() + ".part");
    }
}
