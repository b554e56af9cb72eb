package org.isotherm.server.model;

import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.NativeQuery;

interface ModelRepository extends JpaRepository<ModelRecord, String> {
    Optional<ModelRecord> findByNameAndVersion(String name, int version);

    Optional<ModelRecord> findFirstByNameAndCandidateFalseOrderByVersionDesc(String name);

    boolean existsByIdAndCandidateTrue(String id);

    @NativeQuery(
            "select m.* from model m join model_alias a using (name, version) where name = :name and alias = :alias")
    Optional<ModelRecord> findByAlias(String name, String alias);

    /** An empty filter lets everything through. The search text is taken literally, so it is no LIKE pattern. */
    @NativeQuery("""
            select * from model m
            where (:name = '' or name = :name) and (:tag = '' or :tag = any(tags))
              and (:dataset = '' or cast(origin as json) #>> '{provenance,dataset,id}' = :dataset)
              and (not :latest or version = (select max(version) from model where name = m.name and not candidate))
              and strpos(lower(concat_ws(' ', name, description, array_to_string(tags, ' '), created_by,
                  (select string_agg(alias, ' ') from model_alias a where a.name = m.name and a.version = m.version))),
                  lower(:search)) > 0
            order by created_at desc, id""")
    List<ModelRecord> search(String search, String name, String tag, String dataset, boolean latest, Pageable page);
}
