# shellcheck shell=bash
# A private one-node Slurm, for .ci/checks/slurm.

readonly POLICY=/usr/sbin/policy-rc.d POLICY_DENIES=101
slurm_daemons=()

# Debian starts a daemon as it installs it, unless policy-rc.d forbids that, and again at each boot.
install_slurm() (
    local service new=() verdict=0
    for service in munge slurmctld slurmd; do is_present "$service" || new+=("$service"); done
    if have slurmctld && have slurmd && have sbatch; then return 0; fi
    if [ -e "$POLICY" ]; then
        "$POLICY" slurmd start || verdict=$?
        [ "$verdict" = "$POLICY_DENIES" ] ||
            fail "$POLICY would let Slurm start; install slurmctld, slurmd and slurm-client yourself"
    elif is_debian; then
        trap 'rm -f "$POLICY"' EXIT
        printf '#!/bin/sh\nexit %s\n' "$POLICY_DENIES" >"$POLICY"
        chmod +x "$POLICY"
    fi
    install_for slurm
    for service in "${new[@]}"; do update-rc.d "$service" disable >&2; done
)

slurm_configuration() {
    cat <<END
ClusterName=ctxlab
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmUser=root
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
StateSaveLocation=$slurm_home/state
SlurmdSpoolDir=$slurm_home/spool
SlurmctldPidFile=$slurm_home/slurmctld.pid
SlurmdPidFile=$slurm_home/slurmd.pid
NodeName=node NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 CPUs=2
PartitionName=test Nodes=node Default=YES State=UP
END
}

# within SECONDS COMMAND...: tries until it succeeds.
within() {
    local deadline=$((SECONDS + $1))
    until "${@:2}"; do
        [ "$SECONDS" -lt "$deadline" ] || return 1
        sleep 0.2
    done
}

node_is_idle() { [ "$(sinfo --noheader --format=%t 2>/dev/null)" = idle ]; }
queue_is_empty() { [ -z "$(squeue --noheader 2>/dev/null)" ]; }

stop_slurm() {
    scancel --partition=test 2>/dev/null || true
    within 10 queue_is_empty || true
    kill "${slurm_daemons[@]}" 2>/dev/null || true
    wait
    rm -rf "$slurm_home"
}

start_slurm() {
    [ -z "$(ip -oneline link show up)" ] || fail "Slurm must start in a new network namespace"
    ip link set lo up
    # With 127.0.0.1 alone, getaddrinfo finds no configured address, and Slurm's look-up fails.
    ip address add 127.0.0.2/8 dev lo

    # Settings meant for the user's real cluster must not steer this one.
    unset "${!SLURM_@}" "${!SBATCH_@}" "${!SQUEUE_@}" "${!SCANCEL_@}" "${!SINFO_@}"
    slurm_home=$(mktemp -d)
    export SLURM_CONF=$slurm_home/slurm.conf
    mkdir "$slurm_home"/{state,spool}
    slurm_configuration >"$SLURM_CONF"
    trap stop_slurm EXIT
    slurmctld -D >"$slurm_home/slurmctld.log" 2>&1 &
    slurm_daemons+=($!)
    slurmd -D -N node >"$slurm_home/slurmd.log" 2>&1 &
    slurm_daemons+=($!)
    within 30 node_is_idle && return 0
    tail -n 20 "$slurm_home"/*.log >&2
    fail "Slurm did not start"
}
