package org.isotherm.server.monitor;

import io.swagger.v3.oas.annotations.Parameter;
import java.time.Instant;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.core.alarm.AlarmLevel;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;

/** Which alarms to list. */
@ParameterObject
record AlarmFilter(
        @Nullable AlarmKind kind,
        @Nullable AlarmLevel level,
        @Nullable Boolean open,
        @Nullable Boolean acknowledged,
        Alarm.@Nullable Cause cause,

        @Parameter(description = "Lists those that late rows or corrections have undone, which are otherwise left out")
        @Nullable
        Boolean withdrawn,

        @Parameter(description = "Only those that had not ended before this time") @Nullable
        Instant from,

        @Parameter(description = "Only those that started before this time") @Nullable
        Instant to) {}
