package org.isotherm.server.audit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The names behind the ids in audit entries: those of today, or for a deleted thing the one that it had last. */
final class SubjectNames {
    /** A table of {@code id} and {@code name}. A destination's address may be a secret, so it is not used. */
    private static final String NAMES = """
            (select id, name from monitor
             union all select id, name from dataset
             union all select id, name from structure
             union all select id, name from token
             union all select id, name || '@' || version from model
             union all select id, title from job
             union all select id, path || '/' || pattern from folder
             union all select id, description from destination where description <> ''
             union all select a.id, 'an alarm of ' || m.name from alarm a join monitor m on m.id = a.monitor
             union all select subject, detail from audit_entry
                       where action in ('monitor.delete', 'dataset.delete', 'model.delete')) names""";

    /** The condition that an entry's subject, or its name, holds a text. It takes that text twice. */
    static final String MATCHING = "(strpos(lower(subject), lower(?)) > 0 or subject in (select id from " + NAMES
            + " where strpos(lower(name), lower(?)) > 0))";

    private static final Pattern ID = Pattern.compile("\\b\\p{XDigit}{20}\\b");

    private SubjectNames() {}

    static List<AuditEntry> addedTo(List<AuditEntry> entries, JdbcClient jdbc) {
        Map<String, String> names = new HashMap<>();
        jdbc.sql("select id, name from " + NAMES + " where id = any(?)")
                .param(entries.stream().flatMap(SubjectNames::idsIn).distinct().toArray(String[]::new))
                .query(row -> {
                    names.put(row.getString("id"), row.getString("name"));
                });
        return entries.stream()
                .map(entry -> entry.naming(idsIn(entry)
                        .distinct()
                        .filter(names::containsKey)
                        .collect(Collectors.toMap(id -> id, id -> names.getOrDefault(id, id)))))
                .toList();
    }

    private static Stream<String> idsIn(AuditEntry entry) {
        return ID.matcher(entry.subject() + " " + entry.detail()).results().map(MatchResult::group);
    }
}
