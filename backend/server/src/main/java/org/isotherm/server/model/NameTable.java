package org.isotherm.server.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Model names with their version counters and aliases. Each structure has its own, and so has what belongs to none.
 * These are upserts and row locks, for which JPA has no words.
 */
@Component
class NameTable {
    private static final String NAMED = "name = ? and structure is not distinct from ?";

    private final JdbcClient sql;

    NameTable(JdbcClient sql) {
        this.sql = sql;
    }

    /** Takes the name's next version number, and locks the name until the transaction ends. */
    int nextVersion(@Nullable String structure, String name) {
        return sql.sql("""
                        insert into model_name (name, structure, last_version) values (?, ?, 1)
                        on conflict (name, coalesce(structure, '')) do update set last_version = model_name.last_version + 1
                        returning last_version""").param(name).param(structure).query(Integer.class).single();
    }

    /** Holds off every other change under this name until the transaction ends. */
    void lock(@Nullable String structure, String name) {
        sql.sql("select 1 from model_name where " + NAMED + " for no key update")
                .param(name)
                .param(structure)
                .query()
                .listOfRows();
    }

    List<String> aliasesOf(ModelRecord model) {
        return sql.sql("select alias from model_alias where model_id = ? order by alias")
                .param(model.id())
                .query((row, number) -> row.getString(1))
                .list();
    }

    /** The caller holds the name's lock. */
    void setAlias(ModelRecord model, String alias) {
        deleteAlias(model.structure(), model.name(), alias);
        sql.sql("insert into model_alias (model_id, alias) values (?, ?)")
                .params(model.id(), alias)
                .update();
    }

    boolean deleteAlias(@Nullable String structure, String name, String alias) {
        return sql.sql("delete from model_alias where alias = ? and model_id in (select id from model where " + NAMED
                                + ")")
                        .params(alias, name)
                        .param(structure)
                        .update()
                > 0;
    }
}
