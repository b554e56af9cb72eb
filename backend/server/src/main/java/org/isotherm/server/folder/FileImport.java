package org.isotherm.server.folder;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.formats.Preview;
import org.isotherm.formats.ReadWarning;
import org.isotherm.server.folder.Outcome.State;
import org.isotherm.server.intake.IncomingRows;
import org.isotherm.server.memory.NoRoomException;
import org.isotherm.server.memory.Work;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Appends what is new in a file. Its position is stored in the transaction of its rows, or not at all. */
@Component
class FileImport {
    private static final Logger LOG = LoggerFactory.getLogger(FileImport.class);

    private static final int PART_BYTES = 2 << 20;
    private static final int FIRST_BYTES = 16 << 10;

    /** Enough to tell a text's layout, and for a few damaged lines to be left out among them. */
    private static final int ENOUGH_LINES = 30;

    /** A file that grows is compared only at its ends, and in full this much later. */
    private static final Duration VERIFY_AFTER = Duration.ofHours(1);

    /** A file that is this old is complete, however wrong the clock or the zone of its share. */
    private static final Duration OLD = Duration.ofDays(1);

    private final Root root;
    private final ImportLog log;
    private final FolderIntake intake;
    private final FolderSettings settings;

    FileImport(Root root, ImportLog log, FolderIntake intake, FolderSettings settings) {
        this.root = root;
        this.log = log;
        this.intake = intake;
        this.settings = settings;
    }

    /** Logs the outcome, and tells whether another part is ready. Call it within a {@link Work}. */
    boolean nextPart(Lease lease, Folder folder, ListedFile file) {
        return new Attempt(lease, folder, file).run();
    }

    private final class Attempt {
        private final Lease lease;
        private final Folder folder;
        private final Instant now = Times.now();
        private final LogEntry before;
        private final ListedFile listed;
        private ListedFile file;
        private LogEntry entry;

        Attempt(Lease lease, Folder folder, ListedFile file) {
            this.lease = lease;
            this.folder = folder;
            this.listed = file;
            this.file = file;
            this.before = log.find(folder, file.name()).orElseGet(() -> LogEntry.first(file, now));
            this.entry = before;
        }

        boolean run() {
            try {
                file = root.again(file);
                entry = before.seen(file, now);
                if (!file.regular()) {
                    return note(State.REFUSED, "It is a symbolic link or a special file. Those are never read.", null);
                }
                try (OpenFile open = root.open(file)) {
                    return read(open);
                }
            } catch (NoSuchFileException movedMeanwhile) {
                return false;
            } catch (IOException e) {
                return failed("It cannot be read. " + Root.explain(e), e);
            } catch (Lease.Superseded | NoRoomException later) {
                throw later;
            } catch (RuntimeException e) {
                return FolderIntake.isFaultOfFile(e)
                        ? note(State.REFUSED, FolderIntake.explain(e), null)
                        : failed("It could not be stored. The server's log has the cause.", e);
            }
        }

        private boolean read(OpenFile open) throws IOException {
            if (!stillTheSame(open)) {
                if (!file.stamp().equals(listed.stamp()) && !open.resembles(entry.position())) {
                    // It may have been rotated since the listing. The next one looks for it under its new name.
                    return false;
                }
                if (!file.matches()) {
                    lease.store(() -> log.markGone(folder, List.of(file.name())));
                    return false;
                }
                entry = entry.at(Position.START);
            }
            if (file.size() == entry.position().bytes()) {
                return file.size() == 0 ? note(State.WAITING, "It is empty.", null) : note(State.IMPORTED, null, null);
            }
            Work.reserveUpTo(3 * Math.min(file.size(), PART_BYTES));
            byte[] start = start(open);
            if (!TextHead.isPlain(start)) {
                return readWhole(open);
            }
            if (TextHead.lacksRows(start) && TextHead.isToa5(start)) {
                return note(State.WAITING, "It has no complete row yet.", null);
            }
            if (TextHead.lacksRows(start) && file.size() < PART_BYTES && !quietFor(settings.patience())) {
                return waitFor(settings.patience(), "It has no complete row yet.");
            }
            return TextHead.lacksRows(start) ? readWhole(open) : readText(open, start);
        }

        private boolean readText(OpenFile open, byte[] start) throws IOException {
            byte[] lines = Lines.complete(Lines.beforeZeros(start));
            Preview preview = intake.preview(folder, lines);
            TextHead head = TextHead.of(preview, lines).orElse(null);
            if (head == null) {
                // A file that keeps growing would wait for ever, and nobody would hear of its problem.
                Preview.Problem problem = preview.problem();
                return (problem != null && problem.option() != null && Lines.count(lines) >= ENOUGH_LINES)
                        ? note(State.REFUSED, problem.message(), null)
                        : readWhole(open);
            }
            if (entry.position().lines() == 0) {
                // What was read whole need not have ended with a line.
                entry = entry.at(Position.START);
            }
            boolean tooShortToTell = !head.toa5()
                    && entry.position().bytes() == 0
                    && Lines.count(start) < ENOUGH_LINES
                    && !quietFor(settings.settle());
            return tooShortToTell ? waitFor(settings.settle(), "It waits for more lines.") : readLines(open, head);
        }

        /** Whether what has been read is still there. */
        private boolean stillTheSame(OpenFile open) throws IOException {
            Position position = entry.position();
            if (position.bytes() == 0) {
                return true;
            }
            boolean changedInPlace = !file.stamp().equals(before.stamp())
                    && file.size() <= before.stamp().size();
            if (!changedInPlace
                    && (position.verifyAt() == null || position.verifyAt().isAfter(now))) {
                return open.resembles(position);
            }
            entry = entry.at(toVerify(position.verifiedAt(null)));
            return open.holds(position);
        }

        private boolean readWhole(OpenFile open) throws IOException {
            if (!quietFor(settings.settle())) {
                return waitFor(settings.settle(), "It is read once it has stopped changing.");
            }
            LogEntry done = entry.at(toVerify(open.upTo(file.size()))).as(State.IMPORTED, null, null);
            try (IncomingRows rows = intake.receive(folder, file, open.stream(), file.size(), Map.of())) {
                if (!root.again(file).stamp().equals(file.stamp())) {
                    return false;
                }
                append(rows, done, message -> message);
            }
            return false;
        }

        private boolean readLines(OpenFile open, TextHead head) throws IOException {
            Position from = entry.position();
            long end = Math.min(file.size(), from.bytes() + PART_BYTES);
            byte[] read = open.read(from.bytes(), end);
            byte[] written = quietFor(settings.patience()) ? read : Lines.beforeZeros(read);
            byte[] lines = Lines.complete(written);
            boolean more = end < file.size() && written.length == read.length;
            if (!open.resembles(from)) {
                return false;
            }
            if (lines.length == 0) {
                return more
                        ? note(State.REFUSED, "Line " + (from.lines() + 1) + " is longer than 2 MB.", null)
                        : readLastLine(head, written);
            }
            LogEntry reached = entry.at(toVerify(open.after(from, lines)));
            boolean rest = reached.position().bytes() < file.size();
            LogEntry done = reached.as(State.IMPORTED, null, rest ? now : null);
            if (Lines.blank(lines)) {
                store(done);
                return rest;
            }
            return send(head, lines, done) && rest;
        }

        /** A line without an end. The position stays before it, so it is read again if it goes on after all. */
        private boolean readLastLine(TextHead head, byte[] line) throws IOException {
            if (Lines.blank(line) && quietFor(settings.patience())) {
                return note(State.IMPORTED, null, null);
            }
            if (!quietFor(settings.patience())) {
                return waitFor(settings.patience(), "Its last line has no end yet.");
            }
            if (head.toa5()) {
                return note(State.WAITING, "Its last line has no end, and is left out until it has.", null);
            }
            var warning = new ReadWarning(
                    "unended-line",
                    "The last line has no end. It was read as it stood once the file had stopped changing.");
            Outcome warned = entry.outcome().warned(List.of(warning), lease.dismissedCodes());
            send(head, line, entry.with(warned).as(State.IMPORTED, null, null));
            return false;
        }

        /** Whether the lines were taken. */
        private boolean send(TextHead head, byte[] lines, LogEntry done) throws IOException {
            Position from = entry.position();
            byte[] part = head.above(from, lines);
            Map<String, List<String>> found = from.bytes() == 0 ? Map.of() : head.found();
            try (IncomingRows rows = intake.receive(folder, file, new ByteArrayInputStream(part), part.length, found)) {
                append(rows, done, message -> head.inFile(from, message));
                return true;
            } catch (RuntimeException e) {
                if (!FolderIntake.isFaultOfFile(e)) {
                    throw e;
                }
                String why = head.inFile(from, FolderIntake.explain(e));
                if (FolderIntake.leavesOutAll(e)) {
                    store(done.with(done.outcome()
                            .warned(List.of(new ReadWarning("skipped-lines", why)), lease.dismissedCodes())));
                    return true;
                }
                boolean moreMayHelp = e instanceof UnusableInputException && Lines.count(lines) < ENOUGH_LINES;
                return (moreMayHelp && before.outcome().state() != State.REFUSED && !quietFor(settings.patience()))
                        ? waitFor(settings.patience(), "Its latest lines wait for more. " + why)
                        : note(State.REFUSED, why, null);
            }
        }

        private void append(IncomingRows rows, LogEntry done, UnaryOperator<String> inFile) throws IOException {
            intake.append(folder, rows, appended -> {
                List<ReadWarning> warnings = appended.warnings().stream()
                        .map(warning -> new ReadWarning(warning.code(), inFile.apply(warning.message())))
                        .toList();
                store(done.with(done.outcome().plus(appended).warned(warnings, lease.dismissedCodes())));
            });
        }

        /** Enough of the file's start to show its head and some rows. */
        private byte[] start(OpenFile open) throws IOException {
            byte[] start = open.read(0, FIRST_BYTES);
            for (int size = FIRST_BYTES;
                    size < PART_BYTES && start.length == size && Lines.count(start) < 2 * ENOUGH_LINES;
                    size *= 2) {
                start = open.read(0, 2L * size);
            }
            return start;
        }

        private Position toVerify(Position position) {
            return position.verifyAt() != null || isOld() ? position : position.verifiedAt(now.plus(VERIFY_AFTER));
        }

        private boolean isOld() {
            return file.modified().isBefore(now.minus(OLD));
        }

        /** An old time counts only until the file is seen to change, since some programs copy it with each block. */
        private boolean quietFor(Duration time) {
            return (isOld()
                            && before.outcome().equals(Outcome.NONE)
                            && file.stamp().equals(before.stamp()))
                    || !entry.seenAt().plus(time).isAfter(now);
        }

        private boolean waitFor(Duration quiet, String why) {
            return note(State.WAITING, why, entry.seenAt().plus(quiet));
        }

        /** The fault is not the file's, so it is tried again although it has not changed. */
        private boolean failed(String why, Exception cause) {
            if (Thread.currentThread().isInterrupted()) {
                throw new Lease.Superseded();
            }
            boolean again = why.equals(before.outcome().message());
            if (again && !entry.seenAt().plus(settings.patience()).isAfter(now)) {
                return note(State.REFUSED, why, now.plus(settings.patience()));
            }
            note(State.WAITING, why, now.plus(settings.settle()));
            if (!again) {
                LOG.warn("A file of watched folder {} failed, and will be tried again.", folder.id(), cause);
            }
            return false;
        }

        /** Stores an outcome without rows. No further part is ready then. */
        private boolean note(State state, @Nullable String why, @Nullable Instant due) {
            store(entry.as(state, why, due));
            return false;
        }

        private void store(LogEntry changed) {
            lease.store(() -> log.put(folder, changed));
        }
    }
}
