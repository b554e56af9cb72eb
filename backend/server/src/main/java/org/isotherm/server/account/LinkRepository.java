package org.isotherm.server.account;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.CrudRepository;

interface LinkRepository extends CrudRepository<OneTimeLink, String> {

    Optional<OneTimeLink> findBySecretHashAndExpiresAtAfter(String secretHash, Instant now);

    List<OneTimeLink> findByKindAndExpiresAtAfterOrderByName(OneTimeLink.Kind kind, Instant now, Pageable page);

    void deleteByNameIgnoreCase(String name);

    @Modifying
    @Query("delete from OneTimeLink l where l.expiresAt < :now")
    void deleteExpired(Instant now);
}
