package org.isotherm.server.analysis;

import java.util.Map;
import java.util.function.Function;
import org.isotherm.core.analysis.Finding;
import org.isotherm.core.analysis.FindingKind;
import org.isotherm.core.rows.Progress;
import org.isotherm.server.analysis.AnalysisJob.Plan;
import org.isotherm.server.model.ModelFindings;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.web.Times;
import org.springframework.stereotype.Component;

/** Plans work whose result is also kept with its model, in the transaction that ends the job. */
@Component
class FindingPlans {
    private final ModelFindings findings;

    FindingPlans(ModelFindings findings) {
        this.findings = findings;
    }

    <S, R> Plan keeping(StoredModel model, FindingKind<S, R> kind, S settings, Function<Progress, R> computation) {
        return new Plan(model.ref(), context -> {
            R result = computation.apply(context.progress());
            Map<String, String> entry = kind.entryOf(new Finding<>(Times.now(), context.createdBy(), settings, result));
            return () -> {
                findings.keep(model, entry);
                return result;
            };
        });
    }
}
