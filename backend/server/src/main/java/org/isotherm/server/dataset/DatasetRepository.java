package org.isotherm.server.dataset;

import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Optional;
import org.isotherm.server.access.Scope;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.Query;

interface DatasetRepository extends JpaRepository<DatasetRecord, String> {
    String SEARCH = """
             from DatasetRecord d where locate(lower(:search), lower(d.name)) > 0
              and (:#{#scope.limited()} = false or coalesce(d.structure, '') in :#{#scope.keys()})
            order by d.createdAt desc, d.id desc""";

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<DatasetRecord> findLockedById(String id);

    List<DatasetRecord> findByChecksumOrderByCreatedAt(String checksum);

    @Query("select d" + SEARCH)
    List<DatasetRecord> search(Scope scope, String search, Pageable page);

    @Query("select octet_length(d.channels) + octet_length(d.warnings)" + SEARCH)
    List<Integer> lengths(Scope scope, String search, Pageable page);
}
