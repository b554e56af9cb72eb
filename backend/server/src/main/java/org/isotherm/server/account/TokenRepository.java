package org.isotherm.server.account;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.CrudRepository;
import org.springframework.transaction.annotation.Transactional;

interface TokenRepository extends CrudRepository<Token, String> {

    Optional<Token> findBySecretHash(String secretHash);

    List<Token> findByMonitorOrderByCreatedAt(String monitor);

    List<Token> findAllByOrderByCreatedAtDescId(Pageable page);

    @Modifying
    @Transactional
    @Query("update Token t set t.lastUsedAt = :time where t.id = :id")
    void markUsed(String id, Instant time);

    @Modifying
    @Query("delete from Token t where t.id = :id")
    int revoke(String id);
}
