package org.isotherm.server.intake;

import io.swagger.v3.oas.models.Operation;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.isotherm.formats.ReadOptions;
import org.springdoc.core.customizers.GlobalOperationCustomizer;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;

/** Describes the options for reading a file in the OpenAPI document. The readers know nothing of its annotations. */
@Component
class ReadOptionsDescription implements GlobalOperationCustomizer {
    private static final Map<String, String> DESCRIPTIONS =
            """
            timeColumn: The column of times, by name or by number from 1; `none`; or `each` if every channel has its own.
            dateColumn: The column of dates, where the time column holds only times of day.
            timeParts: The columns of a time that is spread over several, such as `year=2,doy=3,hhmm=4`, or `none` to \
            guess no parts. The parts are date, year, month, day, doy, clock, hhmm, hhmmss, hour, minute, second, \
            millisecond, ampm and zone.
            timeFormat: An order such as `dmy`, a count such as `unix` or `seconds`, or a pattern such as `dd/MM/yyyy HH:mm`.
            timeZone: The zone of times that state none, such as `Europe/Berlin` or `+01:00`. The default is UTC.
            timeStart: The time from which relative times count. It also gives the year to days of the year.
            validFrom: Rows dated before this date or time are left out, such as those of a clock that was not set.
            validTo: Rows dated at this date or time, or later, are left out.
            missing: Numbers or words that mean "no value".
            delimiter: `comma`, `semicolon`, `tab`, `space`, `pipe`, or one other character.
            decimal: The decimal mark: `point` or `comma`.
            encoding: The character set, such as `windows-1250`.
            headerRow: The line of the names, from 1, or 0 for none.
            unitRow: The line of the units, from 1, or 0 for none.
            dataRow: The first line of data, from 1.
            sheet: A workbook's sheet, by name or by number from 1.
            variable: The struct or array of a MATLAB file, such as `pier.modes`.
            member: The files to read from a zip. `*` stands for any text.
            layout: `wide` for a column for each channel, or `long` if a column says which sensor a row is of.
            sensorColumn: The column whose names or numbers tell sensors apart.
            valueColumn: A long table's one column of values, or `each` for all that hold numbers.
            onlySensor: The one sensor of a long table, or the one array of a Campbell logger, whose rows are read.
            """.lines().map(line -> line.split(": ", 2)).collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));

    @Override
    public Operation customize(Operation operation, HandlerMethod handler) {
        if (Arrays.asList(handler.getMethod().getParameterTypes()).contains(ReadOptions.class)
                && operation.getParameters() != null) {
            operation.getParameters().stream()
                    .filter(parameter -> DESCRIPTIONS.containsKey(parameter.getName()))
                    .forEach(parameter -> parameter.setDescription(DESCRIPTIONS.get(parameter.getName())));
        }
        return operation;
    }
}
