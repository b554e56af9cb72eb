package org.isotherm.server.dataset;

import io.swagger.v3.oas.annotations.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.isotherm.server.series.Snapshot;
import org.springdoc.core.annotations.ParameterObject;

/** A route's {@code channels}. Declare it as a handler's parameter: a plain list would split "Temp, °C" in two. */
@ParameterObject
public record ChannelChoice(
        @Parameter(description = "Repeat it, or separate names by commas. All channels unless given.")
        List<String> channels) {

    /** The channels asked for, or all. */
    public List<String> among(Snapshot snapshot) {
        List<String> names = names(snapshot.channels());
        snapshot.requireChannels(names);
        return names.isEmpty() ? snapshot.channels() : names;
    }

    /** The names asked for, unchecked. A value is split at its commas only if it is not itself a known name. */
    public List<String> names(List<String> known) {
        List<String> names = new ArrayList<>();
        for (String value : channels) {
            if (known.contains(value)) {
                names.add(value);
            } else if (!value.isEmpty()) {
                Stream.of(value.split(",", -1)).map(String::strip).forEach(names::add);
            }
        }
        return names.stream().distinct().toList();
    }
}
