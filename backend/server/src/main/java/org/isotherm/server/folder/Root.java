package org.isotherm.server.folder;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.READ;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.isotherm.server.memory.Work;
import org.springframework.stereotype.Component;

/** The only way to the watched files. It opens them for reading alone, and follows no link below the root. */
@Component
class Root {
    static final String ADVICE = "No folder is watched. To turn that on, set ISOTHERM_FOLDERS_ROOT on the server to the"
            + " folder into which the loggers deliver.";

    private static final int MOST_ENTRIES = 200_000;
    private static final int ENTRIES_PER_RESERVATION = 2_000;

    /** An entry, with its line of the import log. */
    private static final long ENTRY_BYTES = 600;

    private final String root;

    Root(FolderSettings settings) {
        this.root = settings.root();
    }

    boolean isSet() {
        return !root.isBlank();
    }

    /** The files in the folders that the pattern reaches, whether their own names match or not, but no temporary ones. */
    List<ListedFile> list(String subfolder, String pattern) throws IOException {
        var listing = new Listing(base(), pattern.split("/"));
        try {
            listing.add(Path.of(subfolder), "", 0);
        } catch (InvalidPathException e) {
            throw new Unreadable("The server's file system or locale does not allow its name.");
        }
        return listing.files;
    }

    /** The names of the first folders directly below the root. */
    List<String> subfolders(int most) throws IOException {
        try (Stream<Path> entries = Files.list(directory(base(), Path.of("")))) {
            return entries.filter(entry -> Files.isDirectory(entry, NOFOLLOW_LINKS))
                    .map(entry -> entry.getFileName().toString())
                    .filter(name -> !FileNames.temporary(name))
                    .limit(most)
                    .sorted()
                    .toList();
        }
    }

    /** The same file as it is now. */
    ListedFile again(ListedFile file) throws IOException {
        return listed(file.name(), file.path(), attributes(base().resolve(file.path())), file.matches());
    }

    OpenFile open(ListedFile file) throws IOException {
        Path base = base();
        directory(base, Objects.requireNonNull(file.path().getParent()));
        if (!again(file).regular()) {
            throw new Unreadable("It is no longer a plain file.");
        }
        try (DirectoryStream<Path> top = Files.newDirectoryStream(base)) {
            return new OpenFile(
                    top instanceof SecureDirectoryStream<Path> secure
                            ? openBelow(secure, file.path())
                            : Files.newByteChannel(base.resolve(file.path()), READ, NOFOLLOW_LINKS));
        }
    }

    /** A cause in words that hold no path of the server. */
    static String explain(IOException failure) {
        if (failure instanceof Unreadable) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof NoSuchFileException) {
            return "It does not exist.";
        }
        return failure instanceof AccessDeniedException
                ? "The server has no permission to read it."
                : "The file system reports an error.";
    }

    /** Goes from one open folder to the next, so that a link put in the way meanwhile leads nowhere. */
    private static SeekableByteChannel openBelow(SecureDirectoryStream<Path> folder, Path path) throws IOException {
        if (path.getNameCount() == 1) {
            return folder.newByteChannel(path, Set.of(READ, NOFOLLOW_LINKS));
        }
        try (SecureDirectoryStream<Path> inner = folder.newDirectoryStream(path.getName(0), NOFOLLOW_LINKS)) {
            return openBelow(inner, path.subpath(1, path.getNameCount()));
        }
    }

    private Path base() throws IOException {
        try {
            return Path.of(root).toRealPath();
        } catch (IOException | InvalidPathException e) {
            throw new Unreadable("The folder that ISOTHERM_FOLDERS_ROOT names cannot be reached.");
        }
    }

    private static Path directory(Path base, Path relative) throws IOException {
        Path reached = base;
        for (Path part : relative) {
            reached = reached.resolve(part);
            BasicFileAttributes found = attributes(reached);
            // The real path also shows Windows' junctions and short names.
            if (!found.isDirectory() || !reached.toRealPath().equals(reached)) {
                throw new Unreadable("It is not a plain folder. Symbolic links are not followed.");
            }
        }
        return reached;
    }

    private static BasicFileAttributes attributes(Path path) throws IOException {
        return Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
    }

    private static ListedFile listed(String name, Path path, BasicFileAttributes found, boolean matches) {
        return new ListedFile(
                name, path, found.size(), found.lastModifiedTime().toInstant(), found.isRegularFile(), matches);
    }

    private static final class Listing {
        final List<ListedFile> files = new ArrayList<>();
        private final Path base;
        private final String[] pattern;
        private int entries;

        Listing(Path base, String[] pattern) {
            this.base = base;
            this.pattern = pattern;
        }

        void add(Path folder, String prefix, int depth) throws IOException {
            try (DirectoryStream<Path> stream = Files.newDirectoryStream(directory(base, folder))) {
                for (Path entry : stream) {
                    count();
                    try {
                        addEntry(folder.resolve(entry.getFileName()), prefix, depth);
                    } catch (NoSuchFileException removedMeanwhile) {
                        // The next listing shows what became of it.
                    }
                }
            } catch (DirectoryIteratorException e) {
                throw Objects.requireNonNull(e.getCause());
            }
            directory(base, folder);
        }

        private void addEntry(Path path, String prefix, int depth) throws IOException {
            String name = path.getFileName().toString();
            if (FileNames.temporary(name)) {
                return;
            }
            BasicFileAttributes found = attributes(base.resolve(path));
            boolean matches = FileNames.matches(pattern[depth], name);
            boolean last = depth == pattern.length - 1;
            if (last && !found.isDirectory()) {
                files.add(listed(prefix + name, path, found, matches));
            } else if (!last && matches && found.isDirectory()) {
                add(path, prefix + name + "/", depth + 1);
            }
        }

        private void count() throws Unreadable {
            if (++entries > MOST_ENTRIES) {
                throw new Unreadable("It holds more than " + MOST_ENTRIES + " files. Move the old ones elsewhere.");
            }
            if (entries % ENTRIES_PER_RESERVATION == 0) {
                Work.reserveUpTo(ENTRY_BYTES * entries);
            }
        }
    }

    /** Its message is fit for users. */
    private static final class Unreadable extends IOException {
        private static final long serialVersionUID = 1L;

        Unreadable(String message) {
            super(message);
        }
    }
}
