-- The optional entries of a model's file: the latest result of each kind of analysis, as JSON.
create table model_entry (
    model_id text not null references model on delete cascade,
    name     text not null,
    content  text not null,
    primary key (model_id, name)
);
