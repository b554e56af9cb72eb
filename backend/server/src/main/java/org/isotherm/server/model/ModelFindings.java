package org.isotherm.server.model;

import java.util.Map;
import java.util.TreeMap;
import org.isotherm.core.analysis.Findings;
import org.isotherm.core.model.ModelFile;
import org.isotherm.server.memory.Work;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Keeps the latest result of each kind of analysis with its model, as the entries of the model's file. */
@Component
public class ModelFindings {
    private static final int COPIES = 5;

    private final JdbcClient sql;

    ModelFindings(JdbcClient sql) {
        this.sql = sql;
    }

    /** Replaces the entries of these names. If the model has been deleted meanwhile, nothing is kept. */
    public void keep(StoredModel model, Map<String, String> entries) {
        entries.forEach((name, content) ->
                sql.sql("""
                        insert into model_entry select id, ?, ? from model where id = ? for key share
                        on conflict (model_id, name) do update set content = excluded.content""").params(name, content, model.id()).update());
    }

    /** The memory that it takes to hold a model's findings, as text and as objects. */
    long bytesToRead(String modelId) {
        return COPIES
                * sql.sql("select coalesce(sum(octet_length(content)), 0) from model_entry where model_id = ?")
                        .param(modelId)
                        .query(Long.class)
                        .single();
    }

    Findings of(StoredModel model) {
        Work.reserveUpTo(bytesToRead(model.id()));
        return Findings.of(new ModelFile(model.model(), "", entries(model.id())));
    }

    Map<String, String> entries(String modelId) {
        Map<String, String> entries = new TreeMap<>();
        sql.sql("select name, content from model_entry where model_id = ?")
                .param(modelId)
                .query(row -> {
                    entries.put(row.getString(1), row.getString(2));
                });
        return entries;
    }
}
