package org.isotherm.server.report;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.isotherm.core.rows.Micros;
import org.isotherm.server.access.Caller;
import org.isotherm.server.mail.MailAddresses;
import org.isotherm.server.report.content.Assessment;
import org.isotherm.server.report.content.ReportPeriod;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;

/** A report to issue. Without {@code from} and {@code to} it is last month's. */
public record ReportRequest(
        @Nullable Instant from,
        @Nullable Instant to,
        @Nullable String assessment,

        @Schema(description = "The name below the assessment; the caller's unless given") @Nullable
        String author,

        @Schema(description = "E-mail addresses to send it to") @Nullable
        List<@Nullable String> recipients) {

    /** So much fits on the first page, whatever else is there. */
    private static final int LONGEST_ASSESSMENT = 2000;

    private static final int MOST_LINES = 20;
    private static final int LONGEST_AUTHOR = 120;
    private static final int MOST_RECIPIENTS = 20;

    static ReportPeriod period(@Nullable Instant from, @Nullable Instant to, ZoneId zone) {
        if (from == null && to == null) {
            return Every.MONTH.starting(LocalDate.now(zone).withDayOfMonth(1).minusMonths(1), zone);
        }
        if (from == null || to == null) {
            throw ApiException.unusable("Give both 'from' and 'to', or neither for last month.");
        }
        if (Times.micros(from) >= Times.micros(to)) {
            throw ApiException.unusable("'to' (" + to + ") must lie after 'from' (" + from + ").");
        }
        return new ReportPeriod(Micros.instant(Times.micros(from)), Micros.instant(Times.micros(to)), zone)
                .upTo(Times.now());
    }

    /** Null if the text is blank. */
    static @Nullable Assessment signed(@Nullable String given, @Nullable String author, Caller caller) {
        if (given == null || given.isBlank()) {
            return null;
        }
        String text = given.strip().replaceAll("\\R", "\n");
        if (text.length() > LONGEST_ASSESSMENT || text.lines().count() > MOST_LINES) {
            throw ApiException.unusable("'assessment' may have up to " + LONGEST_ASSESSMENT + " characters in "
                    + MOST_LINES + " lines, so that it fits on the first page.");
        }
        String name = author == null || author.isBlank() ? caller.name() : author.strip();
        if (author != null && (author.length() > LONGEST_AUTHOR || name.lines().count() > 1)) {
            throw ApiException.unusable("'author' must be one line of up to " + LONGEST_AUTHOR + " characters.");
        }
        return new Assessment(text, name, Times.now());
    }

    static List<String> addresses(@Nullable List<@Nullable String> given) {
        if (given == null) {
            return List.of();
        }
        if (given.size() > MOST_RECIPIENTS) {
            throw ApiException.unusable("'recipients' may hold up to " + MOST_RECIPIENTS + " addresses.");
        }
        List<String> checked = new ArrayList<>();
        for (String address : given) {
            try {
                checked.add(MailAddresses.checked("recipients", address));
            } catch (ApiException wrong) {
                throw ApiException.unusable("'recipients' holds “" + address + "”, which is not an e-mail address.");
            }
        }
        return checked.stream().distinct().toList();
    }
}
