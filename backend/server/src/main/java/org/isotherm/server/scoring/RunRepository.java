package org.isotherm.server.scoring;

import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.isotherm.server.access.Scope;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.CrudRepository;

interface RunRepository extends CrudRepository<RunRecord, String> {
    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<RunRecord> findLockedById(String id);

    /** Only the details, since the episodes of a run can take megabytes. */
    @Query("""
            select r.details, r.structure from RunRecord r
            where (:model is null or r.modelId = :model) and (:dataset is null or r.datasetId = :dataset)
              and (:#{#scope.limited()} = false or coalesce(r.structure, '') in :#{#scope.keys()})
            order by r.createdAt desc, r.id""")
    List<RunRecord.Details> list(Scope scope, @Nullable String model, @Nullable String dataset, Pageable page);

    @Query("select r.id from RunRecord r where r.createdAt < :time")
    List<String> madeBefore(Instant time);
}
