port: 0  # the system picks one
body_limit: 4096  # bytes
timeout: PT30S
staff_token: change-me
