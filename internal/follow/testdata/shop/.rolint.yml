follow: [example.org/platform/notify/...]
