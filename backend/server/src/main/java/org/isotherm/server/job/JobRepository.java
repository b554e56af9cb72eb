package org.isotherm.server.job;

import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.isotherm.server.access.Scope;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.CrudRepository;
import org.springframework.transaction.annotation.Transactional;

interface JobRepository extends CrudRepository<JobRecord, String> {
    String LIST = """
             from JobRecord j where j.state in :states and (:type is null or j.type = :type)
                and (:subject is null or j.subject = :subject)
                and (:#{#scope.limited()} = false or coalesce(j.structure, '') in :#{#scope.keys()})
            order by j.createdAt desc, j.id""";

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<JobRecord> findLockedById(String id);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<JobRecord> findLockedByIdAndState(String id, JobState state);

    long countByState(JobState state);

    boolean existsByStateAndCreatedBy(JobState state, String createdBy);

    /** All that the runner needs to know of a job after an attempt. */
    record Standing(String type, JobState state) {}

    Optional<Standing> findStandingById(String id);

    /** A waiting job is ahead if its caller has fewer running, or as many and it is older. */
    @Query(nativeQuery = true, value = """
            with turn as (
                select id, state, created_at,
                    count(*) filter (where state = 'RUNNING') over (partition by created_by) as running
                from job where state in ('QUEUED', 'RUNNING'))
            select count(*) from turn a, turn j
            where j.id = :id and a.state = 'QUEUED' and (a.running, a.created_at) < (j.running, j.created_at)""")
    long countQueuedAheadOf(String id);

    /** Leaves the results out, since one can hold megabytes of curves. */
    @Query("""
            select new org.isotherm.server.job.Job(j.id, j.type, j.title, j.subject, j.structure, j.state, j.progress,
                j.stage, j.request, cast(null as string), j.error, j.createdBy, j.createdAt, j.startedAt, j.finishedAt)""" + LIST)
    List<Job> list(
            Scope scope, Collection<JobState> states, @Nullable String type, @Nullable String subject, Pageable page);

    @Query("select octet_length(j.request)" + LIST)
    List<Integer> lengths(
            Scope scope, Collection<JobState> states, @Nullable String type, @Nullable String subject, Pageable page);

    @Query("select octet_length(j.result) from JobRecord j where j.id = :id")
    Optional<Integer> resultLength(String id);

    /** Answers 0 once the attempt has lost the job. */
    @Modifying
    @Transactional
    @Query("""
            update JobRecord j set j.progress = greatest(j.progress, :progress), j.stage = :stage
            where j.id = :id and j.attempts = :attempt and j.state = org.isotherm.server.job.JobState.RUNNING""")
    int report(String id, int attempt, double progress, String stage);

    @Modifying
    @Transactional
    @Query("delete from JobRecord j where j.finishedAt < :time")
    void deleteFinishedBefore(Instant time);
}
