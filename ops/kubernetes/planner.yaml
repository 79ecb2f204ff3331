# The volume only shortens a restart: all state is also in Kafka.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: takt-planner
spec:
  replicas: 2
  serviceName: takt
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: takt, app.kubernetes.io/component: planner}
  template:
    metadata:
      labels: {app.kubernetes.io/name: takt, app.kubernetes.io/component: planner}
    spec:
      containers:
        - name: takt
          args: [planner, --web]
          env:
            - {name: TAKT_PLANNER_STATE_DIR, value: /var/lib/takt/state}
          resources:
            requests: {cpu: "1", memory: 2Gi}
            limits: {memory: 2Gi}
  volumeClaimTemplates:
    - metadata: {name: home}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 10Gi}
