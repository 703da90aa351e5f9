/** "ADEQ": marks an SQLite file as a project. */
export const APPLICATION_ID = 0x41444551;

const STORED = 'id INTEGER PRIMARY KEY, created_at TEXT NOT NULL, software_version TEXT NOT NULL';

/** Entry i takes a file from format i to i + 1. A released entry never changes; add a new one. */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE datasets (
     ${STORED},
     file_name TEXT NOT NULL,
     sha256 TEXT NOT NULL,
     read_options TEXT NOT NULL,
     columns TEXT NOT NULL,
     row_count INTEGER NOT NULL,
     bytes BLOB NOT NULL
   ) STRICT;
   CREATE TABLE series (
     ${STORED},
     dataset_id INTEGER NOT NULL REFERENCES datasets,
     options TEXT NOT NULL,
     first_date TEXT,
     last_date TEXT,
     notes TEXT NOT NULL,
     summary TEXT NOT NULL,
     figures TEXT NOT NULL,
     dates TEXT,
     doubles BLOB NOT NULL
   ) STRICT;
   CREATE TABLE fits (
     ${STORED},
     series_id INTEGER NOT NULL REFERENCES series,
     model TEXT NOT NULL,
     fixed TEXT NOT NULL,
     result TEXT NOT NULL,
     figures TEXT NOT NULL
   ) STRICT;
   CREATE TABLE runs (
     ${STORED},
     fit_id INTEGER NOT NULL REFERENCES fits,
     seed INTEGER NOT NULL,
     verdict TEXT NOT NULL
   ) STRICT;
   CREATE TABLE test_results (
     run_id INTEGER NOT NULL REFERENCES runs,
     position INTEGER NOT NULL,
     result TEXT NOT NULL,
     figures TEXT NOT NULL,
     PRIMARY KEY (run_id, position)
   ) STRICT;`,
  `CREATE TABLE selections (
     ${STORED},
     series_id INTEGER NOT NULL REFERENCES series,
     result TEXT NOT NULL
   ) STRICT;
   CREATE TABLE studies (
     ${STORED},
     fit_id INTEGER REFERENCES fits,
     design TEXT NOT NULL,
     cells TEXT NOT NULL
   ) STRICT;
   CREATE TABLE study_runs (
     study_id INTEGER NOT NULL REFERENCES studies,
     cell INTEGER NOT NULL,
     run INTEGER NOT NULL,
     outcome TEXT NOT NULL,
     PRIMARY KEY (study_id, cell, run)
   ) STRICT;
   CREATE TABLE study_results (
     study_id INTEGER PRIMARY KEY REFERENCES studies,
     result TEXT NOT NULL
   ) STRICT;`,
  `CREATE TABLE backtests (
     ${STORED},
     series_id INTEGER NOT NULL REFERENCES series,
     forecast_dataset_id INTEGER REFERENCES datasets,
     plan TEXT NOT NULL,
     verdict TEXT NOT NULL,
     summary TEXT NOT NULL,
     tests TEXT NOT NULL,
     figures TEXT NOT NULL,
     forecasts TEXT NOT NULL
   ) STRICT;
   CREATE TABLE events (
     ${STORED},
     actor TEXT NOT NULL,
     kind TEXT NOT NULL,
     record_id INTEGER,
     details TEXT NOT NULL,
     input_hash TEXT,
     result_hash TEXT,
     previous_hash TEXT NOT NULL,
     hash TEXT NOT NULL
   ) STRICT;
   CREATE INDEX events_by_record ON events (kind, record_id);`,
  `CREATE TABLE diagnoses (
     run_id INTEGER PRIMARY KEY REFERENCES runs,
     result TEXT NOT NULL,
     figures TEXT NOT NULL
  ) STRICT;
  CREATE TABLE forecasts (
    ${STORED}, series_id INTEGER NOT NULL REFERENCES series, future_dataset_id INTEGER REFERENCES datasets,
    plan TEXT NOT NULL, result TEXT NOT NULL, figures TEXT NOT NULL
  ) STRICT;
  CREATE TABLE desks (
    ${STORED}, dataset_id INTEGER NOT NULL REFERENCES datasets,
    plan TEXT NOT NULL, result TEXT NOT NULL, charts TEXT NOT NULL
  ) STRICT;`,
];

/** The first format with a chain of events. */
export const CHAINED_FORMAT = 3;
