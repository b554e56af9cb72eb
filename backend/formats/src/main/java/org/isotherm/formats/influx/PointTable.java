package org.isotherm.formats.influx;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.isotherm.formats.Channel;
import org.isotherm.formats.column.ColumnNames;
import org.isotherm.formats.column.NumberColumn;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Incidents;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.table.RowTarget;
import org.isotherm.formats.table.SourceTable;
import org.isotherm.formats.text.ByteSource;
import org.isotherm.formats.text.TextFile;
import org.isotherm.formats.time.TimeCount;
import org.isotherm.formats.time.TimeReader;
import org.isotherm.formats.timing.ReadContext;
import org.isotherm.formats.timing.ValidPeriod;
import org.jspecify.annotations.Nullable;

/** Points as a long table. A channel is named by measurement, tag values in key order, and field. */
final class PointTable implements SourceTable {
    static final int LONGEST_NAME = 1000;

    private static final int GOOD_FOR_EACH_BAD = 10;
    private static final int MOST_TEXT_FIELDS = 100;
    private static final int SHOWN_CHARS = 1 << 13;

    /** Parses a text, and answers whether the listener took all of it. */
    interface Parser {
        boolean read(Reader text, Point.Listener listener) throws IOException;
    }

    private final ByteSource source;
    private final Parser parser;
    private final TimeCount usual;
    private final ReadContext context;
    private final Findings findings;
    private final NumberColumn.Markers markers;
    private final ValidPeriod valid;
    private Pass pass;

    PointTable(ByteSource source, Parser parser, TimeCount usual, ReadContext context, Findings findings)
            throws IOException {
        this.source = source;
        this.parser = parser;
        this.usual = usual;
        this.context = context;
        this.findings = findings;
        markers = NumberColumn.Markers.of(context.options().missing());
        valid = ValidPeriod.in(context.options(), Objects.requireNonNullElse(context.zone(), ZoneOffset.UTC));
        pass = new Pass((time, values, first) -> false, new PointTimes(usual, null));
        try (InputStream in = source.open()) {
            findings.lines(TextFile.startOf(in.readNBytes(SHOWN_CHARS))
                    .lines()
                    .limit(20)
                    .map(line -> Words.shorten(line, LONGEST_NAME))
                    .toList());
        }
    }

    @Override
    public boolean scan(RowTarget target) throws IOException {
        pass = new Pass(target, new PointTimes(usual, context.timeFormat()));
        try (Reader text = TextFile.reader(source, context.options())) {
            return parser.read(text, pass);
        }
    }

    @Override
    public boolean revise() {
        return false;
    }

    @Override
    public List<Channel> channels() {
        return List.copyOf(pass.channels);
    }

    @Override
    public Channel channel(int index) {
        return pass.channels.get(index);
    }

    @Override
    public boolean isTimed() {
        return true;
    }

    @Override
    public boolean isLong() {
        return true;
    }

    @Override
    public boolean hasChannels() {
        return true;
    }

    /** Its values are sorted one by one, so its place among other files does not matter. */
    @Override
    public long firstTime() {
        return 0;
    }

    @Override
    public Findings findings() {
        return findings;
    }

    @Override
    public @Nullable Refusal conclude() {
        return pass.conclude();
    }

    private static final class Series {
        final int index;
        final Point first;
        long lastTime = Long.MIN_VALUE;

        Series(int index, Point first) {
            this.index = index;
            this.first = new Point(first.measurement(), first.tags(), Map.of(), List.of(), "");
        }
    }

    private final class Pass implements Point.Listener {
        private final RowTarget target;
        private final PointTimes times;
        private final List<Channel> channels = new ArrayList<>();
        private final Map<String, Series> known = new HashMap<>();
        private final Set<String> textFields = new LinkedHashSet<>();
        private final Set<String> shared = new LinkedHashSet<>();
        private final Incidents malformed = new Incidents();
        private final Incidents timeless = new Incidents();
        private final Incidents cutOff = new Incidents();
        private final Incidents invalid = new Incidents();
        private final Incidents unsorted = new Incidents();
        private final double[] value = new double[1];
        private long points;

        Pass(RowTarget target, PointTimes times) {
            this.target = target;
            this.times = times;
        }

        @Override
        public boolean point(long line, Point point) throws IOException {
            String series = point.series();
            long time = times.read(point.time());
            if (time == TimeReader.NO_TIME || !valid.covers(time)) {
                (time == TimeReader.NO_TIME ? timeless : invalid)
                        .add(line, () -> (series + " " + point.time()).strip());
                return true;
            }
            points++;
            point.texts().stream()
                    .takeWhile(field -> textFields.size() < MOST_TEXT_FIELDS)
                    .forEach(field -> textFields.add(name(series, field)));
            boolean late = false;
            boolean more = true;
            for (Map.Entry<String, Double> field : point.numbers().entrySet()) {
                Series channel = channelOf(name(series, field.getKey()), point);
                late |= time < channel.lastTime;
                channel.lastTime = time;
                double number = field.getValue();
                value[0] = Double.isFinite(number) && !markers.has(number) ? number : Double.NaN;
                more = target.accept(time, value, channel.index);
            }
            if (late) {
                unsorted.add(line, () -> series + " " + point.time());
            }
            return more;
        }

        private String name(String series, String field) {
            if (series.length() + field.length() >= LONGEST_NAME) {
                throw new Refusal("The name of the channel " + Words.quote(series + " " + field) + " is longer than "
                        + Words.count(LONGEST_NAME, "character") + ". Send fewer tags.");
            }
            String name = ColumnNames.clean(series + " " + field);
            return name.isEmpty() ? "unnamed" : name;
        }

        private Series channelOf(String name, Point point) {
            Series channel = known.get(name);
            if (channel == null) {
                channel = new Series(channels.size(), point);
                known.put(name, channel);
                channels.add(new Channel(name, null));
            } else if (!channel.first.tags().equals(point.tags())
                    || !channel.first.measurement().equals(point.measurement())) {
                shared.add(name);
            }
            return channel;
        }

        @Override
        public void malformed(long line, String text) {
            malformed.add(line, () -> text);
        }

        @Override
        public void cutOff(long line, String text) {
            if (!context.partial()) {
                cutOff.add(line, () -> text);
            }
        }

        @Nullable
        Refusal conclude() {
            times.report(findings);
            malformed.warn(findings, "misfit-row", "Left out, being no measurement with fields");
            timeless.warn(findings, "bad-time", "Left out, with no time that can be read");
            invalid.warn(findings, "skipped-lines", "Left out, being dated before validFrom or from validTo on");
            cutOff.warn(findings, "cut-off", "The file ends in mid-line, and what was cut off is left out");
            unsorted.warn(findings, "unsorted", "Out of time order, being earlier than the channel's value before");
            if (!textFields.isEmpty()) {
                findings.warn("text-column", "Fields of text were left out: " + Words.list(textFields) + ".");
            }
            if (!shared.isEmpty()) {
                findings.warn(
                        "mixed-sensors",
                        "Series with different tags have the same name, and became one channel: " + Words.list(shared)
                                + ". Give their tags different values.");
            }
            long good = points + invalid.count();
            if (timeless.count() * GOOD_FOR_EACH_BAD > good) {
                return new Refusal(
                        "The time is missing or cannot be read in " + Words.count(timeless.count(), "point") + ": "
                                + timeless.examples() + ". Give each point a Unix time, and check timeFormat.",
                        "timeFormat");
            }
            if (malformed.count() * GOOD_FOR_EACH_BAD > good) {
                return new Refusal("No measurement with fields can be read in " + Words.count(malformed.count(), "line")
                        + ": " + malformed.examples() + ". Mend those lines.");
            }
            if (points == 0 && invalid.count() > 0) {
                return new Refusal(
                        "No row is dated between validFrom and validTo: " + invalid.examples() + ".", "validFrom");
            }
            return channels.isEmpty()
                    ? new Refusal("The file has no complete point with a field that is a number.")
                    : null;
        }
    }
}
