package org.isotherm.server.model;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Optional;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.ModelFile;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.server.memory.Budget;
import org.isotherm.server.memory.NoRoomException;
import org.isotherm.server.memory.SharedCache;
import org.isotherm.server.web.ApiException;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Keeps models' numbers in the database, and those in use in memory. A model never changes, so no entry goes stale. */
@Component
class ModelFiles {
    /** While a file is read it is there as fetched, cut out of its envelope, and decoded. */
    private static final int LOADING_COPIES = 4;

    private static final int MOST_SUMMARIES = 10_000;

    private final JdbcClient sql;

    private final SharedCache<StoredModel> cache;

    private final Cache<String, Summary> derived =
            Caffeine.newBuilder().maximumSize(MOST_SUMMARIES).build();

    ModelFiles(JdbcClient sql, Budget budget, TransactionTemplate transaction) {
        this.cache =
                new SharedCache<>(budget, transaction, stored -> stored.model().bytesInUse());
        this.sql = sql;
    }

    StoredModel store(ModelRecord record, Model model) {
        sql.sql("insert into model_file values (?, ?)")
                .params(record.id(), new ModelFile(model, "").toBytes())
                .update();
        StoredModel stored = join(record, model);
        cache.put(record.id(), stored);
        return stored;
    }

    StoredModel open(ModelRecord record) {

        try {
            return cache.get(
                    record.id(),
                    () -> bytesToRead(record),
                    () -> join(record, ModelFile.read(bytes(record)).model()));
        } catch (UnusableInputException damaged) {
            throw ApiException.of(
                    HttpStatus.INTERNAL_SERVER_ERROR,
                    "The stored model " + record.ref() + " cannot be read. " + damaged.getMessage());
        }
    }

    /** The model with this id, if it is in memory. It may have been deleted on another server. */
    Optional<StoredModel> inMemory(String id) {
        return cache.find(id);
    }

    /** The stored summary. One without a verdict is made anew from the model's file, once. */
    Summary summary(ModelRecord record) {
        Summary stored = record.summary();
        Summary known = stored.verdict() == null ? derived.getIfPresent(record.id()) : stored;
        if (known != null) {
            return known;
        }
        try {
            Summary summary = Summary.of(open(record).model().description());
            derived.put(record.id(), summary);
            return summary;
        } catch (ApiException | NoRoomException damagedDeletedOrBusy) {
            // The list must still show it, so that it can be deleted.
            return stored;
        }
    }

    /** The memory that it takes to open or to export its file. */
    long bytesToRead(ModelRecord record) {
        return LOADING_COPIES
                * sql.sql("select coalesce(sum(octet_length(content)), 0) from model_file where model_id = ?")
                        .param(record.id())
                        .query(Long.class)
                        .single();
    }

    byte[] bytes(ModelRecord record) {
        return sql.sql("select content from model_file where model_id = ?")
                .param(record.id())
                .query((row, number) -> row.getBytes(1))
                .optional()
                .orElseThrow(() -> ApiException.notFound("Model " + record.ref() + " has just been deleted."));
    }

    void forget(ModelRecord record) {
        cache.remove(record.id());
    }

    private static StoredModel join(ModelRecord record, Model model) {
        Origin origin = record.origin();
        return new StoredModel(
                record.id(), record.name(), record.version(), model, origin.units(), origin.provenance());
    }
}
