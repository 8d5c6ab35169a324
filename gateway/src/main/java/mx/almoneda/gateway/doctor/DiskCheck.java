package mx.almoneda.gateway.doctor;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import mx.almoneda.gateway.store.Finding;

/** The disk under a SQLite store, and the one on which documents are made. */
final class DiskCheck {
    private static final long TOO_LITTLE = 100L << 20;
    private static final long LITTLE = 1L << 30;
    private static final int SYNCS = 21;
    private static final int PAGE = 4096;
    private static final Duration SLOW = Duration.ofMillis(20);
    private static final Duration LONGEST_TRIAL = Duration.ofSeconds(3);
    private static final Set<String> IN_MEMORY = Set.of("tmpfs", "ramfs");
    private static final Set<String> SHARED =
            Set.of("nfs", "nfs4", "cifs", "smb3", "smbfs", "9p", "vboxsf", "fuse.sshfs", "fuse.glusterfs", "ceph");

    private DiskCheck() {}

    static List<Finding> ofStore(Path data) {
        Path folder = data.toAbsolutePath().normalize();
        while (!Files.exists(folder) && folder.getParent() != null) {
            folder = folder.getParent();
        }
        List<Finding> findings = new ArrayList<>();
        if (!data.isAbsolute()) {
            findings.add(Finding.warning(
                    "store's path",
                    "data is relative, so from another folder serve and restore would use another store",
                    "give it in full: from here it is " + data.toAbsolutePath().normalize()));
        }
        FileStore disk = diskOf(folder);
        findings.add(kind(folder, disk.type()));
        findings.add(room("disk space", folder, usable(folder)));
        // The database's check reports a folder that cannot be written.
        if (Files.isDirectory(folder) && Files.isWritable(folder)) {
            findings.add(sync(folder));
        }
        return findings;
    }

    static List<Finding> ofTemporary(Path folder) {
        String subject = "temporary folder";
        return List.of(
                Files.isDirectory(folder) && Files.isWritable(folder)
                        ? room(subject, folder, usable(folder))
                        : Finding.fault(
                                subject,
                                folder + " cannot be written, so no table could be downloaded",
                                "name another with -Djava.io.tmpdir=FOLDER in ALMONEDA_JAVA_OPTS"));
    }

    private static FileStore diskOf(Path folder) {
        try {
            return Files.getFileStore(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static long usable(Path folder) {
        return folder.toFile().getUsableSpace();
    }

    static Finding kind(Path folder, String type) {
        String found = folder + " is on " + type;
        String mend = "set data to a folder on a disk of this machine";
        if (IN_MEMORY.contains(type)) {
            return Finding.fault("disk", found + ", which is memory: a reboot would lose every bid", mend);
        }
        if (SHARED.contains(type)) {
            return Finding.fault("disk", found + ", over which SQLite's log and locks are not safe", mend);
        }
        return type.equals("overlay")
                ? Finding.warning("disk", found + ", which goes when its container does", "keep the store on a volume")
                : Finding.ok("disk", found);
    }

    static Finding room(String subject, Path folder, long bytes) {
        String found = String.format(Locale.ROOT, "%s has %,d MB free", folder, bytes >> 20);
        return bytes >= LITTLE
                ? Finding.ok(subject, found)
                : new Finding(
                        bytes < TOO_LITTLE ? Finding.Level.FAULT : Finding.Level.WARNING,
                        subject,
                        found,
                        "free at least 1 GB, or enlarge the disk");
    }

    /** On a file that loses its name as it is opened, so that not even a kill leaves it behind. */
    private static Finding sync(Path folder) {
        List<Duration> times = new ArrayList<>();
        long deadline = System.nanoTime() + LONGEST_TRIAL.toNanos();
        try (FileChannel file =
                FileChannel.open(folder.resolve(".doctor-" + UUID.randomUUID()), CREATE_NEW, WRITE, DELETE_ON_CLOSE)) {
            do {
                long began = System.nanoTime();
                file.write(ByteBuffer.allocate(PAGE));
                file.force(true);
                times.add(Duration.ofNanos(System.nanoTime() - began));
            } while (times.size() < SYNCS && System.nanoTime() - deadline < 0);
        } catch (IOException e) {
            return Finding.fault(
                    "disk sync",
                    "a file in " + folder + " could not be written and synced: " + e.getMessage(),
                    "mend the disk, or set data to a folder on another");
        }
        Collections.sort(times);
        return speed(times.get(times.size() / 2));
    }

    static Finding speed(Duration median) {
        String found = String.format(Locale.ROOT, "a sync takes %,d µs", median.toNanos() / 1000);
        return median.compareTo(SLOW) > 0
                ? Finding.warning(
                        "disk sync",
                        found + ", and every acknowledgement waits for one",
                        "move the store to a solid-state disk that nothing else keeps busy")
                : Finding.ok("disk sync", found);
    }
}
