# Stands in for systemd and the users' database while ManualIT runs the manual under the folder $MACHINE.
set -eu
PATH=$MACHINE/usr/local/bin:$PATH

useradd() { :; }
chown() { test -e "$2"; }

runuser() {
    test "$1 $2 $3" = "-u almoneda --"
    shift 3
    "$@"
}

install() {
    local word previous='' words=()
    for word; do
        case $previous in
            -o) words+=("$(id -u)") ;;
            -g) words+=("$(id -g)") ;;
            *) words+=("$word") ;;
        esac
        previous=$word
    done
    command install "${words[@]}"
}

unit() { sed -n -E "s#^$1=##p" "$MACHINE/etc/systemd/system/almoneda.service" | sed -E "s#(^| )/#\1$MACHINE/#g"; }

# Runs the unit's own command in the unit's own folder. Its output, and at its end its status, go to files.
start() {
    : >"$MACHINE/out"
    rm -f "$MACHINE/status"
    (
        cd "$(unit WorkingDirectory)"
        # shellcheck disable=SC2046 # The command's words.
        env "$(unit Environment) $ALMONEDA_JAVA_OPTS" $(unit ExecStart) >"$MACHINE/out" 2>>"$MACHINE/journal" &
        echo $! >"$MACHINE/pid"
        wait $! && status=0 || status=$?
        rm "$MACHINE/pid"
        echo "$status" >"$MACHINE/status"
    ) </dev/null >/dev/null 2>&1 &
    until grep -q '^listening' "$MACHINE/out"; do
        test ! -e "$MACHINE/status"
        sleep 0.05
    done
}

stop() {
    if [ -e "$MACHINE/pid" ]; then
        kill "$(cat "$MACHINE/pid")"
        until [ -s "$MACHINE/status" ]; do sleep 0.05; done
        test "$(cat "$MACHINE/status")" = 0
    fi
}

systemctl() {
    case $* in
        'enable --now almoneda' | 'start almoneda') start ;;
        'stop almoneda') stop ;;
        'enable systemd-time-wait-sync' | daemon-reload) ;;
        *) return 1 ;;
    esac
}
