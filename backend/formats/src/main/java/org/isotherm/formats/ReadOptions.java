package org.isotherm.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.core.rows.UnusableInputException;
import org.jspecify.annotations.Nullable;

/**
 * How to read a file, in the user's words; null leaves a setting to detection. A result reports what was used in the
 * same form, so a detected setting can be changed and sent back. Values are checked when a file is read.
 *
 * @param timeColumn the column of times by name or by number from 1, {@code none}, or {@code each} if every
 *     channel has its own
 * @param dateColumn the column of dates, where the time column holds only times of day
 * @param timeFormat an order such as {@code dmy}, a count such as {@code unix}, or a pattern; see {@code TimeFormat}
 * @param timeZone the zone of times that state none; UTC by default
 * @param timeStart the ISO 8601 time from which relative times count
 * @param missing further cell values that mean "no value"
 * @param delimiter one character, or {@code comma}, {@code semicolon}, {@code tab}, {@code space}, {@code pipe}
 * @param decimal {@code point} or {@code comma}
 * @param encoding a character set, such as {@code UTF-8}
 * @param headerRow the line of the names, from 1, or 0 for none
 * @param unitRow the line of the units, from 1, or 0 for none
 * @param dataRow the first line of data, from 1
 * @param sheet a workbook's sheet by name or by number from 1
 * @param variable the struct or array of a MATLAB file, as a dotted path
 * @param member the files to read from a zip, as a name in which {@code *} stands for any text
 * @param layout {@code wide} (a column for each channel) or {@code long} (time, sensor, value)
 * @param sensorColumn a long table's column of channel names
 * @param valueColumn a long table's column of values, or {@code each} for all that hold numbers
 * @param onlySensor the one sensor, or the one array of a Campbell logger, whose rows are read
 * @param timeParts the columns of a time that is spread over several, such as {@code year=2,doy=3,hhmm=4}
 * @param validFrom rows dated before this time are left out
 * @param validTo rows dated at this time or later are left out
 */
public record ReadOptions(
        @Nullable String timeColumn,
        @Nullable String dateColumn,
        @Nullable String timeFormat,
        @Nullable String timeZone,
        @Nullable String timeStart,
        List<String> missing,
        @Nullable String delimiter,
        @Nullable String decimal,
        @Nullable String encoding,
        @Nullable String headerRow,
        @Nullable String unitRow,
        @Nullable String dataRow,
        @Nullable String sheet,
        @Nullable String variable,
        @Nullable String member,
        @Nullable String layout,
        @Nullable String sensorColumn,
        @Nullable String valueColumn,
        @Nullable String onlySensor,
        @Nullable String timeParts,
        @Nullable String validFrom,
        @Nullable String validTo) {
    /** The name of every option. */
    public static final List<String> NAMES = Arrays.stream(ReadOptions.class.getRecordComponents())
            .map(component -> component.getName())
            .toList();

    /** Leaves everything to detection. */
    public static final ReadOptions DETECT = of(Map.of());

    public ReadOptions {
        missing = missing == null ? List.of() : List.copyOf(missing);
    }

    /** Takes the options from query parameters. Empty values, and parameters not in {@link #NAMES}, are passed over. */
    public static ReadOptions of(Map<String, List<String>> parameters) {
        Map<String, String> single = new HashMap<>();
        List<String> missing = new ArrayList<>();
        for (String name : NAMES) {
            for (String value : parameters.getOrDefault(name, List.of())) {
                if (value.isEmpty()) {
                    continue;
                }
                if (name.equals("missing")) {
                    missing.add(value);
                } else if (!single.computeIfAbsent(name, key -> value).equals(value)) {
                    throw new UnusableInputException("The option " + name + " is given twice, with different values.");
                }
            }
        }
        return new ReadOptions(
                single.get("timeColumn"),
                single.get("dateColumn"),
                single.get("timeFormat"),
                single.get("timeZone"),
                single.get("timeStart"),
                missing,
                single.get("delimiter"),
                single.get("decimal"),
                single.get("encoding"),
                single.get("headerRow"),
                single.get("unitRow"),
                single.get("dataRow"),
                single.get("sheet"),
                single.get("variable"),
                single.get("member"),
                single.get("layout"),
                single.get("sensorColumn"),
                single.get("valueColumn"),
                single.get("onlySensor"),
                single.get("timeParts"),
                single.get("validFrom"),
                single.get("validTo"));
    }

    /** The options that are set, as query parameters. */
    public Map<String, List<String>> parameters() {
        List<@Nullable String> values = Arrays.asList(
                timeColumn,
                dateColumn,
                timeFormat,
                timeZone,
                timeStart,
                null,
                delimiter,
                decimal,
                encoding,
                headerRow,
                unitRow,
                dataRow,
                sheet,
                variable,
                member,
                layout,
                sensorColumn,
                valueColumn,
                onlySensor,
                timeParts,
                validFrom,
                validTo);
        Map<String, List<String>> parameters = new HashMap<>();
        for (int i = 0; i < values.size(); i++) {
            String value = values.get(i);
            if (value != null) {
                parameters.put(NAMES.get(i), List.of(value));
            }
        }
        if (!missing.isEmpty()) {
            parameters.put("missing", missing);
        }
        return parameters;
    }
}
