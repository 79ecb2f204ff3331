# Workers keep no state. As many can be busy as takt.instances has partitions.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: takt-worker
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: takt, app.kubernetes.io/component: worker}
  template:
    metadata:
      labels: {app.kubernetes.io/name: takt, app.kubernetes.io/component: worker}
    spec:
      containers:
        - name: takt
          args: [worker]
          resources:
            requests: {cpu: "2", memory: 3Gi}
            limits: {memory: 3Gi}
      volumes:
        - {name: home, emptyDir: {}}
