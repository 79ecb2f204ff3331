# Run one. The volume holds its examples and checkpoint.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: takt-trainer
spec:
  replicas: 1
  serviceName: takt
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: takt, app.kubernetes.io/component: trainer}
  template:
    metadata:
      labels: {app.kubernetes.io/name: takt, app.kubernetes.io/component: trainer}
    spec:
      containers:
        - name: takt
          args: [trainer]
          env:
            - {name: TAKT_TRAINER_STATE_DIR, value: /var/lib/takt/state}
          resources:
            requests: {cpu: 250m, memory: 4Gi}
            # The heap is half of the limit. Only a paper preset comes near it: raise the request to match for one.
            limits: {memory: 12Gi}
  volumeClaimTemplates:
    - metadata: {name: home}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 10Gi}
