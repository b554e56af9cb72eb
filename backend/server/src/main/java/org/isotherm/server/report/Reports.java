package org.isotherm.server.report;

import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;
import org.isotherm.server.access.Caller;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.mail.Mail;
import org.isotherm.server.mail.Mailer;
import org.isotherm.server.report.content.Assessment;
import org.isotherm.server.report.content.Condition;
import org.isotherm.server.report.content.OwnerReport;
import org.isotherm.server.report.content.ReportPeriod;
import org.isotherm.server.report.content.ReportReader;
import org.isotherm.server.report.pdf.Fonts;
import org.isotherm.server.report.pdf.ReportPdf;
import org.isotherm.server.report.pdf.Summary;
import org.isotherm.server.structure.Structure;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Ids;
import org.isotherm.server.web.PlainText;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;

/** Makes reports, and issues them. */
@Service
public class Reports {
    /** File systems allow 255 bytes, and a character may take three. */
    private static final int LONGEST_IN_FILE_NAME = 60;

    private final ReportReader reader;
    private final Fonts fonts;
    private final IssuedReports issued;
    private final Mailer mailer;
    private final AuditLog audit;
    private final TransactionTemplate transaction;

    /** A report that has been drawn, with the reasons for its state. */
    record Made(
            Structure structure,
            ReportPeriod period,
            ReportPdf.Edition edition,
            Condition state,
            List<String> reasons,
            byte[] pdf) {}

    Reports(
            ReportReader reader,
            Fonts fonts,
            IssuedReports issued,
            Mailer mailer,
            AuditLog audit,
            TransactionTemplate transaction) {
        this.reader = reader;
        this.fonts = fonts;
        this.issued = issued;
        this.mailer = mailer;
        this.audit = audit;
        this.transaction = transaction;
    }

    /** Makes a report and keeps it. It joins the caller's transaction, if there is one. */
    public IssuedReport issue(Structure structure, ReportRequest request, Caller caller) {
        ReportPeriod period = ReportRequest.period(request.from(), request.to(), structure.zone());
        if (period.to().isAfter(Times.now())) {
            throw ApiException.unusable("'from' lies in the future, so there is nothing to report yet.");
        }
        Assessment assessment = ReportRequest.signed(request.assessment(), request.author(), caller);
        List<String> recipients = mailable(request.recipients());
        Made made = make(structure, period, true, assessment);
        return transaction.execute(status -> keep(made, null, recipients, caller));
    }

    List<String> mailable(@Nullable List<@Nullable String> recipients) {
        List<String> addresses = ReportRequest.addresses(recipients);
        if (!addresses.isEmpty()) {
            mailer.requireServer();
        }
        return addresses;
    }

    Made make(Structure structure, ReportPeriod period, boolean toIssue, @Nullable Assessment assessment) {
        ReportPdf.Edition edition = new ReportPdf.Edition(Times.now(), toIssue, assessment);
        OwnerReport report = reader.read(structure, period);
        return new Made(
                structure,
                period,
                edition,
                report.condition(),
                new Summary(report).state(),
                ReportPdf.of(report, edition, fonts));
    }

    /** Stores a report and queues its mail, in the caller's transaction. */
    IssuedReport keep(Made made, @Nullable String schedule, List<String> recipients, Caller caller) {
        IssuedReport report = new IssuedReport(
                Ids.next(),
                made.structure.id(),
                made.period.from(),
                made.period.to(),
                made.period.title(),
                made.state,
                made.edition.assessment(),
                schedule != null,
                caller.name(),
                made.edition.madeAt(),
                made.pdf.length,
                DigestUtils.sha256Hex(made.pdf));
        issued.add(report, schedule, made.pdf);
        recipients.forEach(address -> mailer.queue(address, "report.issued", mail(made)));
        audit.record(
                caller,
                "report.issue",
                report.id(),
                made.structure.name() + ", " + report.title()
                        + (recipients.isEmpty() ? "" : ", to " + String.join(", ", recipients)));
        return report;
    }

    @Transactional
    void delete(Structure structure, String id, Caller caller) {
        IssuedReport report = issued.get(structure, id);
        issued.delete(report);
        audit.record(caller, "report.delete", id, structure.name() + ", " + report.title() + ", " + report.sha256());
    }

    static String fileName(Structure structure, String period) {
        return (PlainText.line(structure.name(), LONGEST_IN_FILE_NAME) + ", " + period).replace(':', '.') + ".pdf";
    }

    private static Mail mail(Made made) {
        String name = made.structure.name();
        String period = made.period.title();
        String text = "The monitoring report on " + name + " for " + period + " is attached.\n\n"
                + "State at the end of the period: " + Summary.headline(made.state) + "\n\n"
                + String.join("\n", made.reasons) + "\n";
        return Mail.of("Monitoring report: " + name + ", " + period, text)
                .with(new Mail.Attachment(fileName(made.structure, period), "application/pdf", made.pdf));
    }
}
