package org.isotherm.server.webhook;

import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.repository.CrudRepository;

interface WebhookRepository extends CrudRepository<WebhookRecord, String> {
    List<WebhookRecord> findAllByOrderByCreatedAtAscIdAsc(Pageable page);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<WebhookRecord> findLockedById(String id);
}
