package org.isotherm.server.report;

import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.Schedules;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.isotherm.server.database.SetupException;
import org.isotherm.server.report.pdf.Fonts;
import org.isotherm.server.web.Times;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The reports' fonts, and the task that issues scheduled ones. */
@Configuration(proxyBeanMethods = false)
class ReportConfiguration {
    @Bean
    Fonts reportFonts(@Value("${isotherm.reports.font:}") String file) {
        try {
            return file.isBlank() ? Fonts.standard() : Fonts.with(Path.of(file));
        } catch (IOException e) {
            throw new SetupException(
                    "ISOTHERM_REPORTS_FONT names " + file + ", which cannot be used. " + e.getMessage());
        }
    }

    @Bean
    Task<Void> issueDueReports(DueReports due) {
        return Tasks.recurring("issue-due-reports", Schedules.fixedDelay(Duration.ofMinutes(1)))
                .execute((instance, context) -> due.issueAll(Times.now()));
    }
}
