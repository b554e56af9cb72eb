package org.isotherm.formats.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.ReadWarning;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Words;

/** The findings of all files of an upload, as one set of settings and a bounded list of warnings. */
final class Report {
    private static final int MOST_OF_A_KIND = 20;

    private final ReadOptions options;
    private final Findings whole;
    private final Set<Findings> files = new LinkedHashSet<>();
    private Findings latest;

    Report(ReadOptions options) {
        this.options = options;
        whole = new Findings("", options);
        latest = whole;
    }

    /** The findings of the next file to be opened. */
    Findings begin(String member) {
        latest = new Findings(member, options);
        return latest;
    }

    /** Counts a file as read. The first one speaks for the upload. */
    void include(Findings file) {
        files.add(file);
    }

    void skipped(String member, String reason) {
        whole.warn("skipped-file", member + " was left out. " + reason);
    }

    void offerMembers(List<String> names) {
        whole.offer("member", names);
    }

    /** What is found about the upload as a whole. */
    Findings whole() {
        return whole;
    }

    /** The first file that is read, or the one that reading stopped at. */
    Findings leading() {
        return files.isEmpty() ? latest : files.iterator().next();
    }

    ReadOptions settings() {
        Map<String, List<String>> settings = new HashMap<>(whole.settings().parameters());
        settings.putAll(leading().settings().parameters());
        return ReadOptions.of(settings);
    }

    Map<String, List<String>> choices() {
        Map<String, List<String>> choices = new HashMap<>(whole.choices());
        choices.putAll(leading().choices());
        return choices;
    }

    List<ReadWarning> warnings() {
        List<Findings> all = new ArrayList<>(files.isEmpty() ? List.of(latest) : files);
        all.add(whole);
        List<ReadWarning> warnings = new ArrayList<>();
        Set<ReadWarning> seen = new HashSet<>();
        Map<String, Integer> counts = new LinkedHashMap<>();
        for (Findings file : all) {
            String prefix = file.member().isEmpty() || files.size() < 2 ? "" : file.member() + ": ";
            for (ReadWarning warning : file.warnings()) {
                if (seen.add(warning) && counts.merge(warning.code(), 1, Integer::sum) <= MOST_OF_A_KIND) {
                    warnings.add(new ReadWarning(warning.code(), prefix + warning.message()));
                }
            }
        }
        counts.forEach((code, count) -> {
            if (count > MOST_OF_A_KIND) {
                warnings.add(new ReadWarning(
                        code, "And " + Words.count(count - MOST_OF_A_KIND, "more warning") + " of this kind."));
            }
        });
        return warnings;
    }
}
