# Runs one winnow command on the volume winnow-runs. Put your own image in both places below.
# It is never restarted, because a second run would have a second budget.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: winnow-runs
  namespace: winnow
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: {storage: 5Gi}
---
apiVersion: v1
kind: Pod
metadata:
  name: winnow-coordinator
  namespace: winnow
  labels:
    winnow-fleet: winnow
spec:
  serviceAccountName: winnow-coordinator
  restartPolicy: Never
  terminationGracePeriodSeconds: 180 # time to release the nodes and confirm it
  securityContext:
    runAsNonRoot: true
    fsGroup: 10001
    seccompProfile: {type: RuntimeDefault}
  containers:
    # Waits for the command's words to appear in the file start.
    - name: coordinator
      image: registry.example.com/winnow:0.2.0
      workingDir: /work
      command:
        - /bin/sh
        - -c
        - |
          trap exit TERM
          until [ -s start ]; do sleep 1; done
          read -r words <start
          rm start
          set -f
          exec winnow $words --set "fleet.bind=$POD_IP"
      env:
        - name: POD_IP
          valueFrom:
            fieldRef: {fieldPath: status.podIP}
      resources:
        requests: {cpu: "1", memory: 2Gi}
        limits: {memory: 2Gi}
      securityContext:
        allowPrivilegeEscalation: false
        capabilities: {drop: [ALL]}
      volumeMounts:
        - {name: runs, mountPath: /work}
    # Outlives the run, because kubectl cp needs a container that is running.
    - name: files
      image: registry.example.com/winnow:0.2.0
      workingDir: /work
      command: [/bin/sh, -c, "trap exit TERM; while sleep 1; do :; done"]
      resources:
        requests: {cpu: 10m, memory: 32Mi}
        limits: {memory: 128Mi}
      securityContext:
        allowPrivilegeEscalation: false
        capabilities: {drop: [ALL]}
      volumeMounts:
        - {name: runs, mountPath: /work}
  volumes:
    - name: runs
      persistentVolumeClaim: {claimName: winnow-runs}
