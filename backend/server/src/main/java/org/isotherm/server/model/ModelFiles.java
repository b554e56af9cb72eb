package org.isotherm.server.model;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.ModelFile;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.server.web.ApiException;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Keeps models' numbers in the database, and those in use in memory. A model never changes, so no entry goes stale. */
@Component
class ModelFiles {
    private static final int KIB = 1024;
    private static final int MOST_SUMMARIES = 10_000;

    private final JdbcClient sql;

    /** Takes up to a quarter of the heap. */
    private final Cache<String, StoredModel> cache = Caffeine.newBuilder()
            .maximumWeight(Runtime.getRuntime().maxMemory() / 4 / KIB)
            .weigher((String id, StoredModel stored) -> (int) (stored.model().sizeInBytes() / KIB) + 1)
            .build();

    private final Cache<String, Summary> derived =
            Caffeine.newBuilder().maximumSize(MOST_SUMMARIES).build();

    ModelFiles(JdbcClient sql) {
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
        StoredModel cached = cache.getIfPresent(record.id());
        if (cached != null) {
            return cached;
        }
        // Read before entering the cache: a loader that waits for a connection could block those who hold them all.
        byte[] file = bytes(record);
        try {
            return cache.get(
                    record.id(), id -> join(record, ModelFile.read(file).model()));
        } catch (UnusableInputException damaged) {
            throw ApiException.of(
                    HttpStatus.INTERNAL_SERVER_ERROR,
                    "The stored model " + record.ref() + " cannot be read. " + damaged.getMessage());
        }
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
        } catch (ApiException damagedOrDeleted) {
            // The list must still show it, so that it can be deleted.
            return stored;
        }
    }

    byte[] bytes(ModelRecord record) {
        return sql.sql("select content from model_file where model_id = ?")
                .param(record.id())
                .query((row, number) -> row.getBytes(1))
                .optional()
                .orElseThrow(() -> ApiException.notFound("Model " + record.ref() + " has just been deleted."));
    }

    void forget(ModelRecord record) {
        cache.invalidate(record.id());
    }

    private static StoredModel join(ModelRecord record, Model model) {
        Origin origin = record.origin();
        return new StoredModel(
                record.id(), record.name(), record.version(), model, origin.units(), origin.provenance());
    }
}
