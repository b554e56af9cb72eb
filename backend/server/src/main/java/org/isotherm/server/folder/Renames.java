package org.isotherm.server.folder;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Finds a file again after a rotation or renaming, by its content, since shares have no lasting file numbers. It is then
 * followed under its new name even if the pattern does not take that, so the rows that it got last are not lost.
 */
@Component
class Renames {
    /** Of the files that have been lost sight of, and of the candidates for each. Others are read as new ones. */
    private static final int MOST = 50;

    private final Root root;
    private final ImportLog log;

    Renames(Root root, ImportLog log) {
        this.root = root;
        this.log = log;
    }

    /** A file that has taken another's name is set to be read from its start. Tells whether any has been renamed. */
    boolean follow(Lease lease, Folder folder, List<ListedFile> listed, Map<String, ImportLog.Known> known) {
        Map<String, ListedFile> byName =
                listed.stream().collect(Collectors.toMap(ListedFile::name, file -> file, (one, other) -> one));
        Predicate<String> differs = name -> {
            ListedFile file = byName.get(name);
            ImportLog.Known before = known.get(name);
            return file == null || before == null || !before.stamp().equals(file.stamp());
        };
        List<LogEntry> lost = known.entrySet().stream()
                .filter(entry -> !entry.getValue().gone() && differs.test(entry.getKey()))
                .sorted(Comparator.comparingLong(
                        entry -> -entry.getValue().stamp().modified()))
                .limit(MOST)
                .flatMap(entry -> log.find(folder, entry.getKey()).stream())
                .filter(entry -> entry.position().bytes() > 0 && !resembles(byName.get(entry.name()), entry, true))
                .toList();
        Map<String, LogEntry> found = new HashMap<>();
        for (LogEntry entry : lost) {
            listed.stream()
                    .filter(file -> differs.test(file.name())
                            && !found.containsKey(file.name())
                            && file.size() >= entry.position().bytes()
                            && file.stamp().modified() >= entry.stamp().modified())
                    .sorted(Comparator.comparing(ListedFile::modified))
                    .limit(MOST)
                    .filter(file -> resembles(file, entry, false))
                    .findFirst()
                    .ifPresent(file -> found.put(file.name(), entry));
        }
        if (!lost.isEmpty()) {
            lease.store(() -> {
                for (LogEntry entry : lost) {
                    ListedFile successor = byName.get(entry.name());
                    if (successor != null && successor.matches()) {
                        log.put(folder, entry.at(Position.START));
                    }
                }
                found.values().forEach(entry -> log.remove(folder, entry.name()));
                found.forEach((name, entry) -> log.put(folder, inPlaceOfAnother(folder, entry.renamedTo(name))));
            });
        }
        return !found.isEmpty();
    }

    /** It inherits the warnings that nobody has seen of the file that it has overwritten. */
    private LogEntry inPlaceOfAnother(Folder folder, LogEntry entry) {
        return log.find(folder, entry.name())
                .map(LogEntry::outcome)
                .filter(Outcome::unseen)
                .map(other -> entry.with(entry.outcome().warned(other.warnings(), Set.of())))
                .orElse(entry);
    }

    private boolean resembles(@Nullable ListedFile file, LogEntry entry, boolean ifUnreadable) {
        if (file == null) {
            return false;
        }
        try (OpenFile open = root.open(file)) {
            return open.resembles(entry.position());
        } catch (IOException unreadable) {
            return ifUnreadable;
        }
    }
}
