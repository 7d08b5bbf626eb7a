# The deployments. `kenndaten serve` serves them on a local server.
#
# On a Prefect server of your own, start a worker that has KENNDATEN_WORKSPACE and DO_NOT_TRACK=1
# in its environment, then deploy from the folder of this file:
#   prefect worker start --pool kenndaten --type process --install-policy never
#   prefect deploy --all
name: kenndaten
pull: []  # the worker imports the installed package

deployments:
  - name: refresh
    entrypoint: kenndaten.flows.refresh:refresh
    description: Read the inbox and publish the release of the last year that has data.
    schedules:
      # Operators report by the end of April. Late deliveries give a new revision.
      - cron: "0 6 1 6 *"
        timezone: Europe/Berlin
    work_pool:
      name: kenndaten

  - name: backfill
    entrypoint: kenndaten.flows.backfill:backfill
    description: Read the inbox and publish a release for each year from first_year to last_year.
    work_pool:
      name: kenndaten

  - name: draft
    entrypoint: kenndaten.flows.draft:draft
    description: Read the inbox and make a draft. Its artifact `findings` lists the open findings.
    work_pool:
      name: kenndaten

  - name: decide
    entrypoint: kenndaten.flows.decide:decide
    description: Accept or exclude findings by their ids, or undo such a decision.
    work_pool:
      name: kenndaten

  - name: publish
    entrypoint: kenndaten.flows.publish:publish
    description: Publish the draft exactly as it is, if no finding is open.
    work_pool:
      name: kenndaten

  - name: retract
    entrypoint: kenndaten.flows.retract:retract
    description: Mark a release as wrong, with a reason.
    work_pool:
      name: kenndaten
