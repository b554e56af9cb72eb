-- The queue of db-scheduler, with the columns that the library expects.
create table scheduled_tasks (
    task_name            text        not null,
    task_instance        text        not null,
    task_data            bytea,
    execution_time       timestamptz not null,
    picked               boolean     not null,
    picked_by            text,
    last_success         timestamptz,
    last_failure         timestamptz,
    consecutive_failures integer,
    last_heartbeat       timestamptz,
    version              bigint      not null,
    priority             smallint,
    primary key (task_name, task_instance)
);
create index scheduled_tasks_due on scheduled_tasks (execution_time);
create index scheduled_tasks_heartbeat on scheduled_tasks (last_heartbeat);

-- What users see of a job. Request, result and error are JSON.
create table job (
    id          text primary key,
    type        text             not null,
    title       text             not null,
    subject     text,
    state       text             not null,
    progress    double precision not null,
    stage       text             not null,
    attempts    integer          not null,
    request     text             not null,
    result      text,
    error       text,
    created_by  text             not null,
    created_at  timestamptz      not null,
    started_at  timestamptz,
    finished_at timestamptz
);
create index job_by_age on job (created_at);
create index job_by_subject on job (subject, created_at);
create index job_by_state on job (state, created_at);
