package org.isotherm.server.model;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.job.Job;
import org.isotherm.server.job.Jobs;
import org.isotherm.server.web.Needs;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Queues fits and tunings. */
@RestController
@RequestMapping("/api/v1/jobs")
@Tag(name = "Jobs")
class FitController {
    private final Fits fits;

    FitController(Fits fits) {
        this.fits = fits;
    }

    @Needs("name")
    @PostMapping("/fit")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Fit a model", description = "All but the name, the dataset and the channels is optional.")
    @ApiResponse(responseCode = "202", description = "The job; its result names the `model`")
    ResponseEntity<Job> fit(@RequestBody FitRequest request, Caller caller) {
        return Jobs.accepted(fits.fit(request, caller));
    }

    @PostMapping("/tune")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Choose bandwidths without storing a model")
    @ApiResponse(
            responseCode = "202",
            description = "The job; its result has `mean`, `covariance`, `safeguards` and the loss curves")
    ResponseEntity<Job> tune(@RequestBody FitRequest request, Caller caller) {
        return Jobs.accepted(fits.tune(request, caller));
    }
}
