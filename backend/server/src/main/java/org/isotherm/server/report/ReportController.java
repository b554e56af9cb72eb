package org.isotherm.server.report;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.report.content.ReportPeriod;
import org.isotherm.server.structure.Structure;
import org.isotherm.server.structure.Structures;
import org.isotherm.server.web.Downloads;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes that make, issue and give reports. */
@RestController
@RequestMapping("/api/v1/structures/{id}")
@Tag(name = "Reports")
class ReportController {
    private static final String PDF = MediaType.APPLICATION_PDF_VALUE;

    private final Structures structures;
    private final Reports reports;
    private final IssuedReports issued;

    ReportController(Structures structures, Reports reports, IssuedReports issued) {
        this.structures = structures;
        this.reports = reports;
        this.issued = issued;
    }

    @GetMapping("/report.pdf")
    @Requires(Permission.READ)
    @Operation(
            summary = "Download the owner's report for a period, as the data stand now",
            description = "Without `from` and `to` it is for last month, by the structure's time zone.")
    @ApiResponse(responseCode = "200", description = "The report", content = @Content(mediaType = PDF))
    void downloadReport(
            @PathVariable String id,
            @RequestParam(required = false) @Nullable Instant from,
            @RequestParam(required = false) @Nullable Instant to,
            Scope scope,
            HttpServletResponse response)
            throws IOException {
        Structure structure = structures.get(scope, id);
        ReportPeriod period = ReportRequest.period(from, to, structure.zone());
        send(
                response,
                structure,
                period.title(),
                reports.make(structure, period, false, null).pdf());
    }

    @PostMapping("/reports")
    @ResponseStatus(HttpStatus.CREATED)
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Issue a report, which is then kept unchanged")
    ResponseEntity<IssuedReport> issueReport(
            @PathVariable String id, @RequestBody ReportRequest request, Caller caller) {
        IssuedReport report = reports.issue(structures.get(caller.scope(), id), request, caller);
        return ResponseEntity.created(
                        URI.create("/api/v1/structures/" + report.structure() + "/reports/" + report.id()))
                .body(report);
    }

    @GetMapping("/reports")
    @Requires(Permission.READ)
    @Operation(summary = "List a structure's issued reports, the latest period first")
    Page<IssuedReport> listReports(@PathVariable String id, Paging paging, Scope scope) {
        return issued.list(structures.get(scope, id), paging);
    }

    @GetMapping("/reports/{report}")
    @Requires(Permission.READ)
    @Operation(summary = "Describe an issued report")
    IssuedReport getReport(@PathVariable String id, @PathVariable String report, Scope scope) {
        return issued.get(structures.get(scope, id), report);
    }

    @GetMapping("/reports/{report}/pdf")
    @Requires(Permission.READ)
    @Operation(summary = "Download an issued report")
    @ApiResponse(responseCode = "200", description = "The report", content = @Content(mediaType = PDF))
    void downloadIssuedReport(
            @PathVariable String id, @PathVariable String report, Scope scope, HttpServletResponse response)
            throws IOException {
        Structure structure = structures.get(scope, id);
        IssuedReport found = issued.get(structure, report);
        send(response, structure, found.title(), issued.pdf(found));
    }

    @DeleteMapping("/reports/{report}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Requires(Permission.ADMIN)
    @Operation(summary = "Delete an issued report; the audit log keeps its checksum")
    void deleteReport(@PathVariable String id, @PathVariable String report, Caller caller) {
        reports.delete(structures.get(caller.scope(), id), report, caller);
    }

    private static void send(HttpServletResponse response, Structure structure, String period, byte[] pdf)
            throws IOException {
        response.setContentLength(pdf.length);
        Downloads.file(response, Reports.fileName(structure, period), PDF).write(pdf);
    }
}
