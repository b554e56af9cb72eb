package org.isotherm.server.outage;

import java.time.Duration;
import java.util.Optional;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.ProblemSource;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** Tells an outage as a 503, or a 507 for a full disk, with a time to try again. */
@Component
final class OutageProblems implements ProblemSource {
    private final DiskWatch disk;

    OutageProblems(DiskWatch disk) {
        this.disk = disk;
    }

    @Override
    public Optional<ApiException> explain(Throwable failure) {
        Optional<Outage> outage = Outage.behind(failure);
        if (outage.filter(Outage.DATABASE_FULL::equals).isPresent()) {
            disk.noteDatabaseFull();
        }
        return outage.map(this::problem);
    }

    ApiException problem(Outage outage) {
        return switch (outage.kind()) {
            case DISK_FULL ->
                ApiException.of(HttpStatus.INSUFFICIENT_STORAGE, outage.detail())
                        .retryAfter(Duration.ofMinutes(1));
            case DATABASE_BUSY -> unavailable(outage.detail());
            // PostgreSQL stops when it cannot write its log, so a full disk is the likely reason.
            case DATABASE_AWAY ->
                unavailable(outage.detail()
                        + disk.homeShortage().map(full -> " " + full.detail()).orElse(""));
        };
    }

    private static ApiException unavailable(String detail) {
        return ApiException.of(HttpStatus.SERVICE_UNAVAILABLE, detail).retryAfter(Duration.ofSeconds(5));
    }
}
