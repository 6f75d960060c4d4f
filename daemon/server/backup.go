package server

import (
	"context"
	"path/filepath"

	"bilex/daemon/api"
	"bilex/daemon/datadir"
	"bilex/models/answer"
	"bilex/storage/refusal"
)

func (s *Server) backup(ctx context.Context, request api.Backup) (api.Backup, error) {
	folder := filepath.Clean(request.Folder)
	return api.Backup{Folder: folder}, s.jobs.Backups.Make(ctx, folder)
}

func (s *Server) verifyBackup(ctx context.Context, request api.Backup) (answer.Verdict, error) {
	if !filepath.IsAbs(request.Folder) || datadir.IsEmpty(datadir.Store(request.Folder)) {
		return answer.Verdict{}, refusal.Lackf("there is no backup in %s", request.Folder)
	}
	return datadir.Check(ctx, request.Folder)
}
