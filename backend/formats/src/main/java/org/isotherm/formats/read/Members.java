package org.isotherm.formats.read;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import org.isotherm.formats.finding.Refusal;
import org.jspecify.annotations.Nullable;

/** Chooses among the files of a zip by their names. */
final class Members {
    private static final int MOST_CHOICES = 200;

    /** What comes with published data, and may quote a few rows of it. */
    private static final Pattern DOCUMENT =
            Pattern.compile("(?i)(?:^|/)(?:read_?me|liesmich|licen[cs]e)[^/]*$|\\.(?:md|m|py|r|docx|pptx)$");

    private Members() {}

    static boolean isDocument(ZipEntry entry) {
        return DOCUMENT.matcher(entry.getName()).find();
    }

    /** Offers their names, and answers those that the option {@code member} matches. */
    static List<ZipEntry> chosen(List<ZipEntry> entries, @Nullable String given, Report report) {
        List<String> names =
                entries.stream().map(ZipEntry::getName).limit(MOST_CHOICES).toList();
        report.offerMembers(names);
        if (given == null) {
            return entries;
        }
        // Atomic groups take each piece at its first place, so that many stars cannot make the match slow.
        List<String> pieces =
                Arrays.stream(given.split("\\*", -1)).map(Pattern::quote).toList();
        String middle = pieces.stream()
                .skip(1)
                .limit(Math.max(0, pieces.size() - 2))
                .map(piece -> "(?>.*?" + piece + ")")
                .collect(Collectors.joining());
        Pattern pattern = Pattern.compile(
                "(?:.*/)?" + pieces.get(0) + middle + (pieces.size() > 1 ? ".*" + pieces.get(pieces.size() - 1) : ""));
        List<ZipEntry> matching = entries.stream()
                .filter(entry -> pattern.matcher(entry.getName()).matches())
                .toList();
        if (matching.isEmpty()) {
            throw Refusal.badOption("member", given, names);
        }
        return matching;
    }
}
