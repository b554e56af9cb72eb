package org.isotherm.server.report.pdf;

import com.lowagie.text.Rectangle;
import com.lowagie.text.pdf.PdfPCell;
import com.lowagie.text.pdf.PdfPTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isotherm.core.alarm.AlarmKey;
import org.isotherm.core.alarm.AlarmLevel;
import org.isotherm.core.alarm.ChannelLimit;
import org.isotherm.server.monitor.MonitorHistory.AlarmCount;
import org.isotherm.server.monitor.MonitorHistory.Note;
import org.isotherm.server.monitor.MonitorHistory.PastAlarm;
import org.isotherm.server.report.content.AlarmReport;
import org.isotherm.server.report.content.OwnerReport;
import org.isotherm.server.report.content.Sensor;
import org.isotherm.server.web.PlainText;

/** All alarms counted, and the weightiest one by one with their causes and comments. */
final class AlarmSection {
    private final Sheet sheet;
    private final OwnerReport report;
    private final Wording wording;

    AlarmSection(Sheet sheet, OwnerReport report, Wording wording) {
        this.sheet = sheet;
        this.report = report;
        this.wording = wording;
    }

    /** What the alarm is about and how large it was, in the sensor's unit. Empty if there is nothing to say. */
    static String finding(AlarmReport alarm, int longestName) {
        AlarmKey key = alarm.stored().key();
        Sensor sensor = alarm.sensor();
        AlarmReport.Figures figures = alarm.figures();
        String name = sensor == null ? "" : PlainText.line(sensor.label(), longestName);
        if (key.fault() != null) {
            return switch (key.fault()) {
                case MISSING -> name + " sent no readings.";
                case STUCK -> name + " was stuck at one value.";
                case SPIKE -> name + " had spikes.";
                case RANGE -> name + " sent impossible values.";
                case CLOCK -> "The logger’s clock was wrong.";
            };
        }
        ChannelLimit limit = key.limit();
        if (limit != null && sensor != null) {
            return name
                    + (limit.basis() == ChannelLimit.Basis.CORRECTED ? ", corrected for temperature," : "")
                    + (limit.side() == ChannelLimit.Side.ABOVE ? " rose above " : " fell below ")
                    + Wording.withUnit(Wording.exact(limit.threshold()), sensor)
                    + (figures == null
                            ? "."
                            : ", and reached " + Wording.withUnit(Wording.number(figures.peak(), 5), sensor) + ".");
        }
        if (sensor != null && figures != null && Double.isFinite(figures.deviation())) {
            return name + " stood out most, on average "
                    + Wording.withUnit(Wording.number(Math.abs(figures.deviation()), 3), sensor)
                    + (figures.deviation() < 0 ? " below" : " above") + " its expected value.";
        }
        return switch (key.kind()) {
            case STALE -> "No readings arrived.";
            case OUT_OF_RANGE ->
                "Conditions lay outside those that the model knows, so expected values are less certain.";
            default -> "";
        };
    }

    static String cause(AlarmReport alarm) {
        String cause = alarm.stored().cause();
        return cause == null ? "No cause has been recorded." : "Recorded cause: " + cause + ".";
    }

    void write() {
        long all = report.alarmCounts().mapToLong(AlarmCount::all).sum();
        sheet.section("Alarms", all == 0 ? 20 : 110);
        if (all == 0) {
            sheet.paragraph(
                    report.judged() == 0
                            ? "No readings were judged in this period, so none could raise an alarm."
                            : "There was no alarm in this period.");
            return;
        }
        sheet.add(counts());
        sheet.note("An alarm’s figures cover its part within this period. Causes and comments are those on record when"
                + " this report was made."
                + (all > report.alarms().size()
                        ? " Below are the " + report.alarms().size() + " most serious of " + Wording.count(all, "alarm")
                                + ". The full list can be exported from the monitoring service."
                        : ""));
        report.alarms().forEach(this::write);
    }

    private PdfPTable counts() {
        PdfPTable table = sheet.table(
                new float[] {34, 14, 14, 19, 19},
                "Kind",
                "Level",
                ">Alarms",
                ">Begun in the period",
                ">Open at its end");
        report.alarmCounts()
                .sorted(Comparator.comparing(AlarmCount::level).reversed().thenComparing(AlarmCount::kind))
                .collect(Collectors.groupingBy(
                        count -> count.level() + " " + count.kind(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(counts -> {
                    table.addCell(sheet.text(Wording.kind(counts.get(0).kind())));
                    table.addCell(sheet.ruled(
                            level(counts.get(0).level()), style(counts.get(0).level())));
                    Stream.<ToLongFunction<AlarmCount>>of(AlarmCount::all, AlarmCount::begun, AlarmCount::open)
                            .map(figure -> Wording.fixed(
                                    (double) counts.stream().mapToLong(figure).sum(), 0))
                            .forEach(figure -> table.addCell(sheet.number(figure, Style.TABLE)));
                });
        return table;
    }

    private void write(AlarmReport alarm) {
        PastAlarm stored = alarm.stored();
        AlarmLevel level = stored.key().level();
        PdfPTable table = Sheet.grid(1, 8);
        table.setSplitLate(false);
        PdfPCell badge = sheet.ruled(level(level), style(level).strong());
        PdfPCell title = sheet.ruled(
                Wording.kind(stored.key().kind()) + ", from " + wording.time(stored.start())
                        + (alarm.end() == null
                                ? ", still open at the end of the period"
                                : " to " + wording.time(alarm.end())),
                Style.TABLE.strong());
        for (PdfPCell cell : List.of(badge, title)) {
            cell.setBorder(Rectangle.TOP);
            cell.setPaddingTop(3);
            cell.setPaddingBottom(2);
            table.addCell(cell);
        }
        detail(table, String.join(" ", sentences(alarm)), Style.TABLE);
        if (stored.commentCount() > stored.comments().size()) {
            detail(
                    table,
                    "The last " + stored.comments().size() + " of " + stored.commentCount() + " comments:",
                    Style.NOTE);
        }
        for (Note comment : stored.comments()) {
            detail(table, Wording.person(comment.author()) + ", " + wording.time(comment.time()), Style.NOTE);
            detail(table, comment.text().replaceAll("\\R\\s*\\R", "\n"), Style.TABLE);
        }
        table.setSpacingAfter(5);
        sheet.keepTogether(Math.min(table.getTotalHeight() + 6, 120));
        sheet.add(table);
    }

    private List<String> sentences(AlarmReport alarm) {
        List<String> sentences = new ArrayList<>();
        if (report.monitors().size() > 1) {
            sentences.add("Monitor: " + alarm.monitor() + ".");
        }
        sentences.add(finding(alarm, Integer.MAX_VALUE));
        AlarmReport.Figures figures = alarm.figures();
        if (figures != null) {
            String readings = Wording.count(figures.readings(), "reading");
            String times = Wording.number(figures.peak(), 3) + " times ";
            String when = wording.time(figures.peakTime());
            sentences.add(
                    switch (alarm.stored().key().kind()) {
                        case STRUCTURAL ->
                            readings + " exceeded the limit. The peak was " + times + "the limit, on " + when + ".";
                        case DRIFT ->
                            readings + " had moved too far. The peak was " + times + "what is allowed, on " + when
                                    + ".";
                        case LIMIT -> readings + " lay beyond the level, the furthest on " + when + ".";
                        default -> "That affected " + readings + ".";
                    });
        }
        if (alarm.escalations() > 0) {
            sentences.add("It became markedly worse, or spread, "
                    + (alarm.escalations() == 1 ? "once." : alarm.escalations() + " times."));
        }
        sentences.add(cause(alarm));
        Note seen = alarm.stored().acknowledgement();
        if (seen != null) {
            sentences.add("Acknowledged by " + Wording.person(seen.author()) + " on " + wording.day(seen.time()) + ".");
        }
        sentences.removeIf(String::isEmpty);
        return sentences;
    }

    private void detail(PdfPTable table, String text, Style style) {
        PdfPCell cell = sheet.cell(text, style);
        cell.setPaddingLeft(4);
        cell.setPaddingTop(style.equals(Style.NOTE) ? 3 : 0);
        cell.setPaddingBottom(1);
        table.addCell(sheet.cell("", style));
        table.addCell(cell);
    }

    private static String level(AlarmLevel level) {
        return level == AlarmLevel.ACTION ? "Action" : "Warning";
    }

    private static Style style(AlarmLevel level) {
        return Style.TABLE.in(level == AlarmLevel.ACTION ? Style.RED : Style.AMBER);
    }
}
