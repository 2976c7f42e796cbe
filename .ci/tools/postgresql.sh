# Starts a private PostgreSQL on loopback, and tells the tests of it in PMS_TEST_POSTGRES. It is sourced.
start_postgresql() {
    compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null ||
        { apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq postgresql >/dev/null; } || return

    local bin folder password port as=""
    bin=$(printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -1)
    folder=$(mktemp -d)
    password=$(od -An -N12 -tx1 /dev/urandom | tr -d ' ')
    echo "$password" >"$folder/password"
    # PostgreSQL refuses to run as root.
    if [ "$(id -u)" -eq 0 ]; then
        chown -R postgres "$folder"
        as="runuser -u postgres --"
    fi
    cleanups+=("(cd / && $as $bin/pg_ctl -s -D $folder/data -m immediate stop); rm -rf $folder")

    (cd / && $as "$bin/initdb" -D "$folder/data" -U pms --pwfile "$folder/password" -A scram-sha-256 -E UTF8 --locale C --no-sync >/dev/null) || return
    # The server does not start on a port that is taken.
    for port in $(shuf -i 20000-30000 -n 5); do
        if (cd / && $as "$bin/pg_ctl" -s -w -D "$folder/data" -l "$folder/log" -o "-h 127.0.0.1 -p $port -k $folder -F" start); then
            export PMS_TEST_POSTGRES="postgres://pms:$password@127.0.0.1:$port/postgres"
            return
        fi
    done
    return 1
}
start_postgresql
